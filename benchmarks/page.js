// Timers that run inside the page. "Painted" is the start of the task after the frame that drew it.

function deep(selector, root = document) {
  const hosts = [...root.querySelectorAll("*")].filter((each) => each.shadowRoot);
  return [...root.querySelectorAll(selector), ...hosts.flatMap((host) => deep(selector, host.shadowRoot))];
}
const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const named = (name) => deep("button, input, select").find((each) => (each.ariaLabel ?? each.textContent) === name);
// Reading a pixel forces the canvas to finish drawing.
const flush = (canvases) => canvases.forEach((canvas) => canvas.getContext("2d")?.getImageData(0, 0, 1, 1));

function whenChanged(element) {
  return new Promise((resolve) => new MutationObserver((_, observer) => (observer.disconnect(), resolve())).observe(element, { childList: true }));
}

window.timers = {
  async steps(count, rest) {
    const button = named("Step forward"), canvases = deep(".stage canvas"), times = [];
    for (let i = 0; i < count; i++) {
      await pause(rest);
      const started = performance.now();
      button.click();
      await frame();
      flush(canvases);
      times.push(performance.now() - started);
    }
    return times;
  },

  async holoviewsSteps(count) {
    const button = named("Step forward"), times = [];
    const plot = [...Bokeh.index.all_views()].find((view) => view.model.type === "Figure");
    const source = plot.model.renderers[0].node_renderer.data_source;
    for (let i = 0; i < count; i++) {
      await pause(500);
      const started = performance.now(), before = source.data.value[0];
      const painted = new Promise((resolve) => plot.repainted.connect(() => source.data.value[0] !== before && resolve()));
      button.click();
      await painted;
      await pause(0);
      flush([plot.canvas_view.primary.canvas]);
      times.push(performance.now() - started);
    }
    return times;
  },

  async framesPerSecond(ms) {
    const speed = named("Speed");
    speed.value = 2;
    speed.dispatchEvent(new Event("change"));
    named("Play").click();
    const started = performance.now();
    let frames = 0;
    for (; performance.now() - started < ms; frames++) await new Promise(requestAnimationFrame);
    named("Pause").click();
    return (1000 * frames) / (performance.now() - started);
  },

  async movesOfK(values) {
    const slider = named("k"), [status] = deep("[role=status]"), canvases = deep(".stage canvas"), times = [];
    for (const value of values) {
      await pause(500);
      const started = performance.now(), shown = whenChanged(status);
      slider.value = value;
      slider.dispatchEvent(new Event("input"));
      await shown;
      await frame();
      flush(canvases);
      times.push(performance.now() - started);
    }
    return times;
  },

  // Milliseconds since the navigation began.
  async ready(selector) {
    while (!deep(selector).length) await pause(10);
    await frame();
    return performance.now();
  },
};
