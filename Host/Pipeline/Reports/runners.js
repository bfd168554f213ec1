// Moves the runners of RunnersFigure.cs. Angles run anticlockwise from the right, where the coin lands tails.

const radius = 100;
const point = (angle) => [radius * Math.cos(angle), -radius * Math.sin(angle)];
const arc = (from, length) => `${point(from)} A ${radius} ${radius} 0 ${length > Math.PI ? 1 : 0} 0 ${point(from + length)}`;

function place(id, angle) {
  const [x, y] = point(angle);
  document.getElementById(id).setAttribute("cx", x);
  document.getElementById(id).setAttribute("cy", y);
}

function show(frame) {
  place("slow", frame.slow);
  place("fast", frame.slow + frame.lead);
  document.getElementById("between").setAttribute("d", `M ${arc(frame.slow, frame.lead)}`);
}

const rare = Math.asin(Math.sqrt(Number(document.querySelector(".runners").dataset.threshold)));
document.getElementById("rare").setAttribute("d", [0, Math.PI].map((side) => `M 0,0 L ${arc(side - rare, 2 * rare)} Z`).join(" "));

drive(show);
