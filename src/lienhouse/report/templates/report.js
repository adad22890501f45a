// Draws the charts, follows the reader's choice of lender and scenario, and saves tables. page.py packs the data.
(async () => {
  function unpack(id) {
    const text = atob(document.getElementById(id).textContent);
    const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  }
  const data = JSON.parse(await unpack("data"));
  document.head.append(Object.assign(document.createElement("script"), { textContent: await unpack("plotly") }));
  const lender = document.getElementById("choose-lender");
  const scenario = document.getElementById("choose-scenario");
  const panels = [...document.querySelectorAll("[data-panel]")];
  const shown = new Map();
  let isPrinting = false;
  let latestRefresh = 0;

  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const facts = () => ({ ...data.lenders[lender.selectedIndex], ...data.scenarios[scenario.selectedIndex] });
  const unescape = (label) =>
    typeof label === "string" ? label.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&") : label;

  function keyOf(panel) {
    const first = "byLender" in panel.dataset ? lender.selectedIndex : 0;
    return `${first}:${"byScenario" in panel.dataset ? scenario.selectedIndex : ""}`;
  }
  const viewOf = (panel) => data.panels[panel.dataset.panel][keyOf(panel)];

  const chosenLine = (figure) =>
    figure.data.findIndex((trace) => trace.line && trace.name && unescape(trace.name) === facts().scenario);

  // A legend that wraps would otherwise take its room from the plot.
  function legendRows(traces, width) {
    const widths = traces.filter((trace) => trace.name).map((trace) => 45 + 6.5 * trace.name.length);
    if (widths.reduce((sum, each) => sum + each, 0) < width - 70) return 1;
    return Math.ceil(widths.length / Math.max(1, Math.floor((width - 70) / Math.max(...widths))));
  }

  function draw(panel, body, figure, width) {
    if (!body.querySelector(".plot")) {
      const plot = Object.assign(document.createElement("div"), { className: "plot", role: "img" });
      plot.ariaLabel = `Chart: ${panel.querySelector("h3").textContent}. Its table can be downloaded.`;
      body.replaceChildren(plot);
    }
    // Plotly writes into what it is given.
    const { data: traces, layout } = structuredClone(figure);
    if (chosenLine(figure) >= 0) traces[chosenLine(figure)].line.width = 4;
    const labels = layout.yaxis.categoryarray;
    if (labels && width < 420) {
      const cut = (label) => (label.length > 22 ? `${label.slice(0, 21)}…` : label);
      Object.assign(layout.yaxis, { tickvals: labels, ticktext: labels.map(cut) });
    }
    if (panel.closest("#summary-book")) layout.height = 190;
    if (layout.showlegend) layout.height += 19 * (legendRows(traces, width) - 1);
    const axis = { fixedrange: true };
    Object.assign(layout, { width, xaxis: { ...layout.xaxis, ...axis }, yaxis: { ...layout.yaxis, ...axis } });
    Plotly.react(body.firstChild, traces, layout, { displayModeBar: false });
  }

  // On paper the widths are those of report.css, whatever the window's.
  const widthOf = (panel) => (isPrinting ? (panel.matches(".wide") ? 900 : 436) : panel.clientWidth);

  // Whether anything had to change.
  function show(panel) {
    const view = viewOf(panel);
    const state = view?.figure ? `${keyOf(panel)} ${chosenLine(view.figure)} ${widthOf(panel)}` : keyOf(panel);
    panel.classList.remove("waiting");
    if (shown.get(panel) === state) return false;
    shown.set(panel, state);
    const body = panel.querySelector(".body");
    if (view?.figure) draw(panel, body, view.figure, widthOf(panel));
    else if (!view) body.innerHTML = '<p class="soft">There is nothing to show for this choice.</p>';
    else if (view.html) body.innerHTML = view.html;
    panel.classList.toggle("empty", !view);
    if (panel.matches("figure")) {
      panel.querySelector("figcaption").textContent = view?.note ?? "";
      panel.querySelector(".download").disabled = !view;
    }
    return true;
  }

  // A table that is wider than the screen scrolls, and so must take the keyboard's focus.
  function offerScrolling() {
    for (const body of document.querySelectorAll("figure.table .body")) {
      const name = body.parentElement.querySelector("h3").textContent;
      if (body.scrollWidth > body.clientWidth + 1) Object.assign(body, { tabIndex: 0, role: "region", ariaLabel: name });
      else for (const attribute of ["tabindex", "role", "aria-label"]) body.removeAttribute(attribute);
    }
  }

  // Text changes at once. Charts are slow, so they follow one at a time and give way to the reader's next key.
  async function refresh() {
    const turn = ++latestRefresh;
    document.body.classList.remove("drawn");
    document.body.classList.toggle("one-lender", lender.selectedIndex > 0);
    const known = facts();
    for (const span of document.querySelectorAll("[data-fact]")) span.textContent = known[span.dataset.fact];
    const visible = panels.filter((panel) => !panel.closest("details:not([open])"));
    const charts = visible.filter((panel) => viewOf(panel)?.figure && !isPrinting);
    for (const panel of visible) {
      if (!charts.includes(panel)) show(panel);
      else panel.classList.toggle("waiting", !shown.get(panel)?.startsWith(`${keyOf(panel)} `));
    }
    offerScrolling();
    const distance = new Map(charts.map((panel) => [panel, Math.abs(panel.getBoundingClientRect().top)]));
    await pause(100);
    for (const panel of charts.sort((one, other) => distance.get(one) - distance.get(other))) {
      if (turn !== latestRefresh) return;
      if (show(panel)) await pause(0);
    }
    if (turn === latestRefresh) document.body.classList.add("drawn");
  }

  function plottedRows({ data: traces, layout }) {
    const [along, across] = traces.some((trace) => trace.orientation === "h") ? ["y", "x"] : ["x", "y"];
    const drawn = traces.filter((trace) => trace.fill !== "toself");
    const hasSeries = drawn.some((trace) => trace.name);
    const hasBounds = drawn.some((trace) => trace.customdata);
    const row = (series, point, bounds) => [...(hasSeries ? [series] : []), ...point, ...(hasBounds ? bounds : [])];
    const titles = [along, across].map((axis) => layout[`${axis}axis`].title.text || "Item");
    const points = drawn.flatMap((trace) =>
      trace[along].map((x, i) => row(trace.name, [x, trace[across][i]], trace.customdata?.[i] ?? [null, null])),
    );
    return [row("Series", titles, ["Low", "High"]), ...points].map((cells) => cells.map(unescape));
  }

  function cell(value) {
    if (typeof value !== "string") return value ?? "";
    // A spreadsheet would run text that starts like a formula.
    const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
    return `"${text.replaceAll('"', '""')}"`;
  }

  function download(panel) {
    const view = viewOf(panel);
    const said = [...panel.querySelectorAll(".mark, .stamp, .basis")].map((each) => each.textContent.trim());
    const scope = said.filter(Boolean).join(" · ").replace(/\s+/g, " ");
    const rows = (view.table ?? plottedRows(view.figure)).map((row, i) => (scope ? [...row, i ? scope : "Scope"] : row));
    const text = rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("");
    const chosen = ["byLender" in panel.dataset && facts().lender, "byScenario" in panel.dataset && facts().scenario];
    const name = [panel.querySelector("h3").textContent, ...chosen].filter(Boolean).join(" ").toLowerCase();
    const link = document.createElement("a");
    // The byte-order mark tells Excel that the file is UTF-8.
    link.href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" }));
    link.download = `${name.match(/[\p{L}\p{N}]+/gu).join("-")}.csv`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  function printOnly(isSummary) {
    document.body.classList.toggle("summary-only", isSummary);
    print();
  }

  function openLinked() {
    document.getElementById(location.hash.slice(1))?.querySelector(":scope > details")?.setAttribute("open", "");
  }

  for (const panel of panels) panel.querySelector(".download")?.addEventListener("click", () => download(panel));
  for (const details of document.querySelectorAll("details")) details.addEventListener("toggle", refresh);
  document.querySelector(".controls").addEventListener("change", refresh);
  document.getElementById("print-summary").addEventListener("click", () => printOnly(true));
  document.getElementById("print-all").addEventListener("click", () => printOnly(false));
  addEventListener("hashchange", openLinked);
  addEventListener("beforeprint", () => {
    isPrinting = true;
    refresh();
  });
  addEventListener("afterprint", () => {
    isPrinting = false;
    document.body.classList.remove("summary-only");
    refresh();
  });
  addEventListener("resize", refresh);
  for (const control of document.querySelectorAll(".controls :disabled")) control.disabled = false;
  openLinked();
  await refresh();
})();
