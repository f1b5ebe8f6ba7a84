// Moves the marks and read-outs of each explorer on a page.
// windlib/book/explorer/_site.py writes the declarations that this script reads.
(() => {
  "use strict";

  // A sheet is kept as its rows, end to end. So a lone number goes with every element
  // of a row, and a row with every row of a sheet.
  const at = (row, i) => row[i < row.length ? i : i % row.length];
  function along(rows, f, length = Math.max(1, ...rows.map((row) => row.length))) {
    const [values, results] = [rows.map((row) => row[0]), new Array(length)];
    const varying = [...rows.keys()].filter((k) => rows[k].length > 1);
    for (let i = 0; i < length; i++) {
      for (let j = 0; j < varying.length; j++) values[varying[j]] = at(rows[varying[j]], i);
      results[i] = f(...values);
    }
    return results;
  }

  function evaluate(explorer, positions) {
    explorer.numbers ??= explorer.tables();
    const rows = explorer.numbers.map(([data, axes, repeat]) => {
      // concat does what flat does, in a tenth of the time.
      const row = [].concat(...[].concat(axes.reduce((part, axis) => part[positions[axis]], data)));
      return repeat > 1 ? [].concat(...row.map((value) => Array(repeat).fill(value))) : row;
    });
    const results = explorer.formulas.map(([used, f]) => along(used.map((i) => rows[i]), f));
    return results.map((row) => (typeof row[0] === "boolean" ? row.map(Number) : row));
  }

  function placer([low, high, from, to, log]) {
    const f = log ? (v) => Math.log(Math.max(v, 1e-300)) : (v) => v;
    const [start, slope] = [f(low), (to - from) / (f(high) - f(low))];
    return (value) => from + slope * (f(value) - start);
  }

  function points({ pieces, size }, scales, results) {
    const [across, up] = scales.map(placer);
    const placed = pieces.map(([xs, ys, backwards]) => {
      const [x, y] = [results[xs], results[ys]];
      const piece = new Array(size ? size[0] * size[1] : Math.max(x.length, y.length));
      for (let i = 0; i < piece.length; i++) piece[i] = [across(at(x, i)), up(at(y, i))];
      return backwards ? piece.reverse() : piece;
    });
    return [].concat(...placed);
  }

  // The same outline as Mark._outline draws in a notebook.
  function arrow([[x0, y0], [x1, y1]], width) {
    const length = Math.hypot(x1 - x0, y1 - y0);
    const [dx, dy] = [(x1 - x0) / (length || 1), (y1 - y0) / (length || 1)];
    const half = width / 2;
    const tip = Math.min(length, 4 + 5 * half);
    const side = [[0, half], [length - tip, half], [length - tip, Math.max(0.42 * tip, half)]];
    return [...side, [length, 0], ...side.map(([s, n]) => [s, -n]).reverse()].map(
      ([s, n]) => [x0 + s * dx + n * dy, y0 + s * dy - n * dx],
    );
  }

  // The loops round the part of a sheet that is beyond a level, by marching squares.
  // The sheet gets a rim of points that are never beyond it, so that every loop closes.
  function contours({ size: [rows, columns], level, side }, xy, values) {
    const wide = columns + 2;
    const excess = new Float64Array(wide * (rows + 2)).fill(-Infinity);
    const steps = [0, 1, wide + 1, wide];
    const index = (node) => (Math.floor(node / wide) - 1) * columns + (node % wide) - 1;
    for (let row = 0, i = 0; row < rows; row++)
      for (let column = 0; column < columns; column++)
        excess[(row + 1) * wide + column + 1] = side * (at(values, i++) - level);

    // A crossing is named by the node inside and the node outside.
    const name = (inside, outside) => inside * excess.length + outside;
    const next = new Map();
    function cross(node) {
      const corner = (k) => node + steps[(k + 8) % 4];
      const inside = (k) => excess[corner(k)] > 0;
      // At a saddle, the mean of the corners decides which of them are joined.
      const joined = excess[node] + excess[node + 1] + excess[node + wide + 1] + excess[node + wide] > 0;
      for (let k = 0; k < 4; k++) {
        if (!inside(k) || inside(k + 1)) continue;
        let entry = k;
        do entry += joined ? 1 : -1;
        while (inside(entry) || !inside(entry + 1));
        next.set(name(corner(k), corner(k + 1)), name(corner(entry + 1), corner(entry)));
      }
    }
    for (let node = 0; node < excess.length - wide - 1; node++) {
      const first = excess[node] > 0;
      if (first !== excess[node + 1] > 0 || first !== excess[node + wide] > 0 || first !== excess[node + wide + 1] > 0) cross(node);
    }

    const loops = [];
    for (let crossing of next.keys()) {
      const loop = [];
      while (next.has(crossing)) {
        const [inside, outside] = [Math.floor(crossing / excess.length), crossing % excess.length];
        const share = excess[inside] / (excess[inside] - excess[outside]);
        const [from, to] = [xy[index(inside)], xy[index(share ? outside : inside)]];
        loop.push([from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]);
        const onward = next.get(crossing);
        next.delete(crossing);
        crossing = onward;
      }
      loops.push(loop);
    }
    return loops;
  }

  const inRows = ([rows, columns], all) =>
    Array.from({ length: rows }, (_, i) => all.slice(i * columns, (i + 1) * columns));

  function paths({ size, every, most }, xy, times) {
    const clocks = inRows(size, along([times], Number, xy.length));
    return inRows(size, xy).map((row, i) => {
      const t = clocks[i].map((time) => (time - clocks[i][0]) / every);
      if (t.at(-1) > most || t.some((time, k) => time < t[k - 1]))
        throw new RangeError("the air stops or turns back on one of the paths");
      return [t, row.map(([x]) => x), row.map(([, y]) => y)];
    });
  }

  const round = (v) => Math.round(v * 100) / 100;
  const path = (xy) => "M" + xy.map((point) => `${round(point[0])} ${round(point[1])}`).join("L");

  // Setting an attribute has the element styled anew, even if the value is the same.
  const change = (element, name, value) =>
    element.getAttribute(name) === value || element.setAttribute(name, value);

  function move(mark, group, xy, origin, third) {
    const stroke = group.querySelector(":scope > path");
    if (mark.shape === "parcels") {
      group.dispatchEvent(new CustomEvent("windlib-paths", { detail: paths(mark, xy, third) }));
      return;
    }
    if (mark.size) {
      const parts = mark.shape === "field" ? contours(mark, xy, third) : inRows(mark.size, xy);
      change(stroke, "d", parts.map(path).join(""));
      return;
    }
    if (mark.shape === "label") {
      const [dx, dy] = [0, 1].map((i) => round(xy[0][i] - origin[i]));
      group.setAttribute("transform", `translate(${dx} ${dy})`);
      return;
    }
    const outline = mark.shape === "arrow" ? arrow(xy, mark.width) : xy;
    if (stroke) change(stroke, "d", path(outline) + (mark.shape === "line" ? "" : "Z"));
    group.querySelectorAll("use").forEach((dot, i) => {
      dot.setAttribute("x", round(xy[i][0]));
      dot.setAttribute("y", round(xy[i][1]));
    });
  }

  function quantity(value, digits, unit) {
    const [whole, part] = Math.abs(value).toFixed(digits).split(".");
    const size = whole.replace(/\B(?=(\d{3})+$)/g, ",") + (part ? `.${part}` : "");
    const sign = value < 0 && /[1-9]/.test(size) ? "−" : "";
    return sign + size + (["", "%", "°"].includes(unit) ? "" : " ") + unit;
  }

  // The page already shows the starting values, so nothing is computed until wanted.
  function start(explorer) {
    const { root, marks, readouts, scales, texts } = explorer;
    const inputs = [...root.querySelectorAll("input, select")];
    const numbers = root.querySelectorAll("dd");
    const reset = root.querySelector(".windlib-reset");
    const problem = root.querySelector(".windlib-problem");
    const first = inputs.map((input) => Number(input.defaultValue ?? 0));
    let groups, origins;

    function draw(positions) {
      if (!groups) {
        const initial = evaluate(explorer, first);
        groups = marks.map((_, i) => root.querySelector(`[data-part="mark-${i}"]`));
        origins = marks.map((mark) => mark.shape === "label" && points(mark, scales[mark.ax], initial)[0]);
      }
      const results = evaluate(explorer, positions);
      if (!results.every((row) => row.every(Number.isFinite)))
        throw new RangeError("a formula is not a finite number at this setting");
      // The tints of one field share their points.
      const known = {};
      marks.forEach((mark, i) => {
        const shown = results[mark.when].every(Boolean);
        change(groups[i], "display", shown ? "inline" : "none");
        if (!shown) return;
        const xy = (known[[mark.ax, mark.size, mark.pieces].join("|")] ??= points(mark, scales[mark.ax], results));
        move(mark, groups[i], xy, origins[i], results[mark.third]);
      });
      readouts.forEach(([formula, digits, unit], i) => {
        numbers[i].dataset.value = results[formula][0];
        numbers[i].textContent = quantity(results[formula][0], digits, unit);
      });
    }

    function update() {
      const positions = inputs.map((input) => Number(input.value));
      inputs.forEach((input, i) => {
        if (input.type !== "range") return;
        input.nextElementSibling.textContent = texts[i][positions[i]];
        input.setAttribute("aria-valuetext", texts[i][positions[i]]);
      });
      try {
        draw(positions);
        problem.textContent = "";
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        problem.textContent = `No result here: ${error.message}. Move a control to go on.`;
        numbers.forEach((number) => ((number.textContent = "–"), delete number.dataset.value));
      }
    }

    const wake = () => groups || update();
    root.addEventListener("input", update, true);
    root.addEventListener("focusin", wake);
    const near = (entries) => entries.some((entry) => entry.isIntersecting) && wake();
    new IntersectionObserver(near, { rootMargin: "300px" }).observe(root);
    reset.addEventListener("click", () => {
      inputs.forEach((input, i) => (input.value = first[i]));
      update();
    });
    [...inputs, reset].forEach((element) => (element.disabled = false));
    explorer.evaluate = (positions) => evaluate(explorer, positions);
  }

  const startAll = () => window.windlibExplorers?.forEach(start);
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", startAll);
  else startAll();
})();
