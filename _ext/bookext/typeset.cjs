// Typeset formulas: `node typeset.cjs MATHJAX_FOLDER`. Reads a JSON list of
// [TeX, display] and writes a list of results, each {html} or {error}.
const fs = require("fs");
const path = require("path");

const root = process.argv[2];
const formulas = JSON.parse(fs.readFileSync(0, "utf8"));
globalThis.MathJax = {
  loader: {
    paths: { mathjax: root },
    require,
    load: ["adaptors/liteDOM", "input/tex-full", "output/svg", "a11y/assistive-mml"],
  },
  tex: {
    // An unknown command is an error, and no formula changes the ones that follow.
    packages: { "[-]": ["noundefined", "noerrors", "newcommand", "html"] },
    formatError: (_, error) => { throw new Error(error.message); },
  },
  startup: { typeset: false },
};
require(path.join(root, "startup.js"));

MathJax.startup.promise.then(() => {
  const { adaptor } = MathJax.startup;
  const results = formulas.map(([tex, display]) => {
    try {
      MathJax.texReset();
      return { html: adaptor.outerHTML(MathJax.tex2svg(tex, { display })) };
    } catch (error) {
      return { error: error.message };
    }
  });
  process.stdout.write(JSON.stringify(results));
});
