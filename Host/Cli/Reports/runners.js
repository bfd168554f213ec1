// Moves the runners of RunnersFigure.cs. Angles run anticlockwise from the right, where the coin lands tails.

const radius = 100;
const frames = JSON.parse(document.getElementById("frames").textContent);
const slider = document.getElementById("round");
const point = (angle) => [radius * Math.cos(angle), -radius * Math.sin(angle)];
const arc = (from, length) => `${point(from)} A ${radius} ${radius} 0 ${length > Math.PI ? 1 : 0} 0 ${point(from + length)}`;

function place(id, angle) {
  const [x, y] = point(angle);
  document.getElementById(id).setAttribute("cx", x);
  document.getElementById(id).setAttribute("cy", y);
}

function show() {
  const frame = frames[slider.valueAsNumber];
  place("slow", frame.slow);
  place("fast", frame.slow + frame.lead);
  document.getElementById("between").setAttribute("d", `M ${arc(frame.slow, frame.lead)}`);
  document.getElementById("round-label").textContent = frame.label;
  document.getElementById("sentence").textContent = frame.sentence;
}

const rare = Math.asin(Math.sqrt(Number(document.querySelector(".runners").dataset.threshold)));
document.getElementById("rare").setAttribute("d", [0, Math.PI].map((side) => `M 0,0 L ${arc(side - rare, 2 * rare)} Z`).join(" "));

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
