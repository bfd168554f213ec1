// Steps through a page's frames with its slider and the arrow keys. Each frame has a label and a sentence; `draw` shows the rest.

function drive(draw) {
  const frames = JSON.parse(document.getElementById("frames").textContent);
  const slider = document.getElementById("round");

  function show() {
    const frame = frames[slider.valueAsNumber];
    document.getElementById("round-label").textContent = frame.label;
    document.getElementById("sentence").textContent = frame.sentence;
    draw(frame);
  }

  slider.addEventListener("input", show);

  // The slider handles the keys itself when it has the focus.
  document.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step && event.target !== slider && !event.altKey && !event.metaKey) {
      slider.valueAsNumber += step;
      show();
    }
  });

  show();
}
