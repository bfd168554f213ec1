// Sets the bars of ShowReport.cs. Each is one unit tall, and is stretched to its amplitude.

const bars = [...document.querySelectorAll("#bars rect")];

drive((frame) => {
  bars.forEach((bar, index) => bar.setAttribute("transform", `scale(1 ${-frame.heights[index]})`));
  document.getElementById("arrow").setAttribute("transform", `rotate(${-frame.degrees})`);
});
