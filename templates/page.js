"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const charts = all(".gantt");
const tip = document.getElementById("tip");
const zoom = document.getElementById("zoom");

function levelAt(level, x) {
  const box = level.getBoundingClientRect();
  const time = ((x - box.left) / box.width) * level.closest(".gantt").dataset.span;
  const steps = level.dataset.steps.trim().split(" ");
  let i = 0;
  while (i + 2 < steps.length && Number(steps[i + 2]) <= time) i += 2;
  const name = level.closest(".row").querySelector("b").textContent;
  const until = i + 2 < steps.length ? `to ${steps[i + 2]}` : "on";
  return `${name}: ${steps[i + 1]} of ${level.dataset.capacity}\nfrom ${steps[i]} ${until}`;
}

// Titles serve where scripts are off. Here they become a tip that shows at once.
for (const title of all("svg title")) {
  title.parentNode.dataset.tip = title.textContent;
  title.remove();
}
for (const element of all("[title]")) {
  element.dataset.tip = element.title;
  element.removeAttribute("title");
}
document.addEventListener("pointermove", (event) => {
  const target = event.target.closest("[data-tip], [data-steps]");
  tip.hidden = !target;
  if (!target) return;
  tip.textContent = target.dataset.tip ?? levelAt(target, event.clientX);
  const room = document.documentElement;
  const below = event.clientY + 18;
  tip.style.left = "0";
  tip.style.left = `${Math.min(event.clientX + 12, room.clientWidth - tip.offsetWidth - 8)}px`;
  tip.style.top = `${below + tip.offsetHeight < room.clientHeight ? below : below - tip.offsetHeight - 30}px`;
});

function follow(element) {
  const fresh = element && !element.classList.contains("lit");
  for (const lit of all(".lit")) lit.classList.remove("lit");
  document.body.classList.toggle("following", Boolean(fresh));
  if (!fresh) return;
  for (const part of all(`[data-test="${element.dataset.test}"]`)) part.classList.add("lit");
  const row = document.querySelector(".name.lit");
  const chart = row.closest(".gantt");
  if (chart.contains(element)) return;
  chart.scrollTop += row.getBoundingClientRect().top - chart.getBoundingClientRect().top - 80;
}

function drawAxis(chart, factor) {
  const span = Number(chart.dataset.span);
  const track = chart.querySelector(".axis .track");
  const least = Math.max(1, span / 14 / factor);
  const power = 10 ** Math.floor(Math.log10(least));
  const spacing = power * [1, 2, 5, 10].find((digit) => digit * power >= least);
  chart.style.setProperty("--tick", `${(100 * spacing) / span}%`);
  track.replaceChildren();
  for (let time = 0; time < span; time += spacing) {
    const tick = track.appendChild(document.createElement("span"));
    tick.textContent = time;
    tick.style.left = `${(100 * time) / span}%`;
  }
}

// Keeps the time in the middle of the view where it is.
function magnify(factor) {
  const names = charts[0].querySelector(".name").offsetWidth;
  const half = (charts[0].clientWidth - names) / 2;
  const middle = (charts[0].scrollLeft + half) / (charts[0].scrollWidth - names);
  for (const chart of charts) {
    chart.style.setProperty("--zoom", factor);
    drawAxis(chart, factor);
    const width = chart.scrollWidth - names;
    const bars = all(".bar", chart).map((bar) => parseFloat(bar.style.width));
    const mean = bars.reduce((sum, one) => sum + one, 0) / bars.length;
    chart.classList.toggle("crowded", (mean / 100) * width < 5);
    chart.scrollLeft = middle * width - half;
  }
}

if (charts.length > 0) {
  document.getElementById("controls").hidden = false;
  const applyZoom = () => magnify(2 ** zoom.value);
  zoom.addEventListener("input", applyZoom);
  addEventListener("beforeprint", () => magnify(1));
  addEventListener("afterprint", applyZoom);
  applyZoom();
  for (const chart of charts) {
    chart.addEventListener("click", (event) => follow(event.target.closest("[data-test]")));
    chart.addEventListener("scroll", () => {
      for (const other of charts) if (other !== chart) other.scrollLeft = chart.scrollLeft;
    });
  }
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") follow(null);
    if (event.key === "Enter" && event.target.matches("[data-test]")) follow(event.target);
  });
}
