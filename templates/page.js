"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const charts = all(".gantt:not(.overview *)");
const tip = document.getElementById("tip");
const zoom = document.getElementById("zoom");

// As the program writes a time, given the seconds in a unit; 0 if that is not known.
function spoken(time, unit) {
  if (!unit) return `${time}`;
  const all = Math.round(time * unit * 1e6) / 1e6;
  const [hours, minutes, seconds] = [Math.floor(all / 3600), Math.floor(all / 60) % 60, Number((all % 60).toFixed(6))];
  if (unit % 86400 === 0) return `${all / 86400} d`;
  if (unit % 60 === 0) return [hours ? `${hours} h` : "", minutes || !hours ? `${minutes} min` : ""].join(" ").trim();
  const padded = (number) => (number < 10 ? "0" : "") + number;
  if (all < 60) return `${seconds} s`;
  return `${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(seconds)}`;
}

// A time from the chart's beginning: the time of day where the orders had them, and the date where
// they had several. A tick has only one of the two.
function moment(time, chart, isTick) {
  const unit = Number(chart.dataset.seconds);
  const absolute = Number(time) + Number(chart.dataset.from);
  if (!chart.dataset.zero) return spoken(absolute, unit);
  const since = Number(chart.dataset.zero) + absolute * unit;
  const date = new Date(Math.round(since * 1000));
  const clock = date.toISOString().slice(11, 23).replace(/(:00)?\.000$/, "");
  if (chart.dataset.zero < 86400) return since < 86400 ? clock : `${clock} +${Math.floor(since / 86400)} d`;
  const day = date.toUTCString().slice(5, 11).replace(/^0/, "");
  return !isTick ? `${day} ${clock}` : clock === "00:00" ? day : clock;
}

function levelAt(level, x) {
  const box = level.getBoundingClientRect();
  const time = ((x - box.left) / box.width) * level.closest(".gantt").dataset.span;
  const steps = level.dataset.steps.trim().split(" ");
  let i = 0;
  while (i + 2 < steps.length && Number(steps[i + 2]) <= time) i += 2;
  const name = level.closest(".row").querySelector("b").textContent;
  const chart = level.closest(".gantt");
  const until = i + 2 < steps.length ? `to ${moment(steps[i + 2], chart)}` : "on";
  return `${name}: ${steps[i + 1]} of ${level.dataset.capacity}\nfrom ${moment(steps[i], chart)} ${until}`;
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

// Where a bar or a tick stands, in percent of the makespan.
const left = (element) => parseFloat(element.style.left);
const width = (element) => parseFloat(element.style.width) || 0;
const namesWidth = (chart) => chart.querySelector(".name").offsetWidth;
const trackWidth = (chart) => chart.scrollWidth - namesWidth(chart);

function meanBarWidth(chart) {
  const bars = all(".bar", chart);
  return bars.reduce((sum, bar) => sum + width(bar), 0) / bars.length;
}

function scrollToRow(row) {
  const chart = row.closest(".gantt");
  chart.scrollTop += row.getBoundingClientRect().top - chart.getBoundingClientRect().top - 40;
}

function follow(element) {
  const fresh = element && !element.classList.contains("lit");
  for (const lit of all(".lit")) lit.classList.remove("lit");
  document.body.classList.toggle("following", Boolean(fresh));
  if (!fresh) return;
  for (const part of all(`[data-test="${element.dataset.test}"]`)) part.classList.add("lit");
  const row = document.querySelector(".name.lit")?.parentNode;
  if (!row) return;
  const chart = row.closest(".gantt");
  if (!chart.contains(element)) scrollToRow(row);
  if (element.matches(".bar")) return;
  chart.scrollLeft = (left(row.querySelector(".stay")) / 100) * trackWidth(chart) - 20;
}

// The charts show the same time, and the list of tests keeps up with it.
function alignWith(leader) {
  for (const chart of charts) {
    if (Math.abs(chart.scrollLeft - leader.scrollLeft) < 2) continue;
    chart.scrollLeft = leader.scrollLeft;
    showTestsInView(chart);
  }
}

function showTestsInView(chart) {
  const from = (100 * chart.scrollLeft) / trackWidth(chart);
  const stay = all(".stay", chart).find((one) => left(one) + width(one) > from);
  if (stay) scrollToRow(stay);
}

function drawAxis(chart, factor) {
  const span = Number(chart.dataset.span);
  const track = chart.querySelector(".axis .track");
  // A label needs some 70 pixels. A chart that is not on the screen has no width.
  const ticks = Math.min(14 * factor, track.clientWidth / 70 || Infinity);
  const least = Math.max(1, span / ticks);
  const power = 10 ** Math.floor(Math.log10(least));
  const unit = Number(chart.dataset.seconds);
  const round = [15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400]
    .map((seconds) => Math.round((seconds / unit) * 1e6) / 1e6)
    .find((units) => least * unit > 10 && Number.isInteger(units) && units >= least);
  const spacing = round ?? power * [1, 2, 5, 10].find((digit) => digit * power >= least);
  chart.style.setProperty("--tick", `${(100 * spacing) / span}%`);
  const begin = Number(chart.dataset.from) + (chart.dataset.zero ? Math.floor(chart.dataset.zero / unit) : 0);
  const first = (spacing - (begin % spacing)) % spacing;
  // A position in percent is one of the room that the tile leaves.
  chart.style.setProperty("--first-tick", `${(100 * first) / Math.max(span - spacing, 1)}%`);
  track.replaceChildren();
  for (let time = first; time < span; time += spacing) {
    const tick = track.appendChild(document.createElement("span"));
    // A label too close to the end would be clipped.
    if (span - time > 0.7 * spacing) tick.textContent = moment(time, chart, true);
    tick.style.left = `${(100 * time) / span}%`;
  }
}

// Keeps the followed test, or else the time in the middle of the view, where it is.
function magnify(factor) {
  const half = (charts[0].clientWidth - namesWidth(charts[0])) / 2;
  const stay = document.querySelector(".name.lit + .track .stay");
  const middle = stay
    ? (left(stay) + width(stay) / 2) / 100
    : (charts[0].scrollLeft + half) / trackWidth(charts[0]);
  for (const chart of charts) {
    chart.style.setProperty("--zoom", factor);
    drawAxis(chart, factor);
    chart.classList.toggle("crowded", (meanBarWidth(chart) / 100) * trackWidth(chart) < 5);
    chart.scrollLeft = middle * trackWidth(chart) - half;
    if (!stay) showTestsInView(chart);
  }
}

// Paper cannot zoom, so a crowded chart is printed again in strips, each a part of the makespan.
function addStrips(chart) {
  const count = Math.min(Math.floor(4 / meanBarWidth(chart)), 60);
  if (!(count > 2)) return;
  const whole = chart.cloneNode(true);
  whole.className = "gantt strip";
  drawAxis(whole, count);
  whole.style.removeProperty("--tick");
  for (let part = 0; part < count; ++part) {
    const strip = chart.parentNode.appendChild(whole.cloneNode(true));
    for (const element of all(".bar, .axis span", strip)) {
      const [from, length] = [left(element) * count - 100 * part, width(element) * count];
      if (from >= 100 || from + length < 0) element.remove();
      element.style.left = `${from}%`;
      element.style.width = `${length}%`;
    }
    for (const level of all("svg", strip)) {
      level.viewBox.baseVal.width /= count;
      level.viewBox.baseVal.x = part * level.viewBox.baseVal.width;
    }
  }
}

if (charts.length > 0) {
  document.getElementById("controls").hidden = false;
  const names = Math.max(...charts.map((chart) => Number(chart.dataset.names)));
  document.body.style.setProperty("--names", `${Math.min(Math.max(16 + 7.6 * names, 128), 420)}px`);
  const applyZoom = () => magnify(2 ** zoom.value);
  applyZoom();
  zoom.addEventListener("input", applyZoom);
  for (const chart of charts) {
    chart.addEventListener("click", (event) => follow(event.target.closest("[data-test]")));
    chart.addEventListener("scroll", () => alignWith(chart));
  }
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") follow(null);
    if (event.key === "Enter" && event.target.matches("[data-test]")) follow(event.target);
  });
  addEventListener("beforeprint", () => {
    magnify(1);
    all(".gantt:not(.by-test, .overview *)").forEach(addStrips);
  });
  addEventListener("afterprint", () => {
    for (const strip of all(".strip")) strip.remove();
    applyZoom();
  });
}
