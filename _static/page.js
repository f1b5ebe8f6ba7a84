(() => {
  const root = document.documentElement;
  const statics = new URL(".", document.currentScript.src);

  const load = (url) =>
    new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: url });
      script.onload = resolve;
      script.onerror = () => reject(new Error(`cannot load ${url}`));
      document.head.append(script);
    });

  // ---- The switch that hides all code ----
  function connectSwitch() {
    const button = document.querySelector(".windlib-switch");
    if (!button) return;
    const shown = () => root.dataset.code !== "hidden";
    button.setAttribute("aria-checked", shown());
    button.addEventListener("click", () => {
      // Keep the reader's place: the first paragraph in view stays where it is.
      const prose = "article :is(p, h2, h3):not(.windlib-code-only *)";
      const top = (element) => element.getBoundingClientRect().top;
      const place = [...document.querySelectorAll(prose)].find((p) => p.offsetHeight && top(p) > 0);
      const before = place && top(place);
      root.dataset.code = shown() ? "hidden" : "shown";
      button.setAttribute("aria-checked", shown());
      windlibChoice.set("windlib-code", root.dataset.code);
      if (place?.offsetHeight) scrollBy(0, top(place) - before);
    });
  }

  // ---- A page that was opened as a file may save only what a script gives it ----
  async function saveNotebook(event) {
    event.preventDefault();
    const { href, download } = event.currentTarget;
    await load(href.replace(/\.ipynb$/, ".js"));
    const file = new Blob([JSON.stringify(windlibNotebook, null, 1)], { type: "application/x-ipynb+json" });
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download }).click();
  }

  // ---- What is too wide can be reached, and so scrolled, by keyboard ----
  const wide = new ResizeObserver((entries) => {
    const targets = entries.map(({ target }) => target);
    for (const block of targets.filter((t) => t.scrollWidth > t.clientWidth)) block.tabIndex = 0;
  });
  // Measuring what is folded away would have it laid out, so that waits until it opens.
  function watchWidths(part) {
    for (const block of part.querySelectorAll("div.math, pre, .pst-scrollable-table-container"))
      if (!block.closest("details:not([open])")) wide.observe(block);
  }
  document.addEventListener("toggle", ({ target }) => watchWidths(target), true);

  // ---- Maths that was not there when the book was built ----
  let mathjax;
  function startMathJax() {
    window.MathJax = {
      tex: { packages: { "[-]": ["html", "require", "autoload"] } },
      chtml: { matchFontHeight: false },
      options: { enableMenu: false },
      startup: { typeset: false },
    };
    return load(new URL("mathjax/tex-chtml-full.js", statics)).then(() => MathJax.startup.promise);
  }

  /** Typeset each <span class="math">\(…\)</span> and <div class="math">\[…\]</div> in an element. */
  window.windlibTypeset = async (element) => {
    mathjax ??= startMathJax().catch((error) => {
      mathjax = undefined;
      throw error;
    });
    await mathjax;
    if (!element) return;
    for (const formula of [element, ...element.querySelectorAll(".math")]) {
      if (!formula.matches(".math") || formula.childElementCount) continue;
      let tex = formula.textContent.trim().replace(/^\\[([]|\\[)\]]$/g, "");
      const display = formula.tagName === "DIV";
      const number = display && tex.match(/\\tag\{([^{}]*)\}/);
      if (number) {
        tex = tex.replace(number[0], "");
        const [equation, tag] = ["div", "span"].map((name) => document.createElement(name));
        equation.className = `windlib-equation${tex.includes("{aligned}") ? " windlib-lines" : ""}`;
        Object.assign(tag, { className: "windlib-tag", textContent: `(${number[1]})` });
        formula.replaceWith(equation);
        equation.append(formula, tag);
      }
      formula.replaceChildren(MathJax.tex2chtml(tex, { display }));
    }
    // MathJax adds each new glyph's rule to the live sheet. Appended again, it would lose them.
    const sheet = MathJax.chtmlStylesheet();
    if (!sheet.isConnected) document.head.append(sheet);
    watchWidths(element);
  };

  document.addEventListener("DOMContentLoaded", () => {
    connectSwitch();
    watchWidths(document);
    // An excerpt takes a formula from its MathML: the drawing has its letters in no order.
    if (typeof Search !== "undefined") {
      const text = Search.htmlToText;
      Search.htmlToText = (page, anchor) => text(page.replace(/<svg.*?<\/svg>/gs, ""), anchor);
    }
    const searched = windlibChoice.get("sphinx_highlight_terms") && typeof SphinxHighlight === "undefined";
    if (searched) load(new URL("sphinx_highlight.js", statics));
    if (location.protocol === "file:") document.querySelector(".windlib-download")?.addEventListener("click", saveNotebook);
  });

  // Search excerpts need fetch(), which a browser refuses to a page opened as a file.
  if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
})();
