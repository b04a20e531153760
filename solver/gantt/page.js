const $ = (id) => document.getElementById(id);
const AXIS = 34, RED = "#d11", FONT = "11px Helvetica, Arial, sans-serif";
const colours = [];
const colour = (i) => (colours[i] ??= `hsl(${(210 + 137.508 * i) % 360} 62% ${72 + 6 * (i % 3)}%)`);
const show = (x) => String(Number(x.toPrecision(15)));

// The view: rows of bars in the order of time, and the stretch of time that is shown.
let byJob, names, rows, step, left, width, height, from = 0, span = chart.horizon, hovered = null;

function sized(canvas, w, h) {
  const ratio = window.devicePixelRatio || 1;
  Object.assign(canvas, { width: w * ratio, height: h * ratio });
  Object.assign(canvas.style, { width: w + "px", height: h + "px" });
  const g = canvas.getContext("2d");
  g.scale(ratio, ratio);
  g.font = FONT;
  g.textBaseline = "middle";
  return g;
}

function ticks(low, high, most) {
  let tick = 10 ** Math.floor(Math.log10((high - low) / most));
  for (const factor of [2, 2.5, 2]) if ((high - low) / tick > most) tick *= factor;
  const first = Math.ceil(low / tick);
  return Array.from({ length: Math.floor(high / tick) - first + 1 }, (_, i) => (first + i) * tick);
}

function fit(g, name, room) {
  if (g.measureText(name).width <= room) return name;
  const letters = [...name].slice(0, 200);
  while (letters.length && g.measureText(letters.join("") + "…").width > room) letters.pop();
  return letters.length > 2 ? letters.join("") + "…" : "";
}

function arrange(wanted) {
  byJob = wanted;
  names = byJob ? chart.jobs.map((job) => job.name) : chart.machines;
  rows = names.map(() => []);
  for (const bar of chart.bars) rows[byJob ? bar.j : bar.m].push(bar);
  const room = Math.max(240, window.innerHeight - 200);
  step = Math.max(16, Math.min(38, Math.floor((room - AXIS) / rows.length)));
  left = Math.min(220, 28 + 6.6 * names.reduce((most, name) => Math.max(most, name.length), 3));
  height = Math.min(room, AXIS + step * rows.length + 4);
  $("frame").style.height = height + "px";
  $("rows").style.height = AXIS + step * rows.length + 4 + "px";
  $("by-job").setAttribute("aria-pressed", byJob);
  $("by-machine").setAttribute("aria-pressed", !byJob);
  draw();
}

const x = (t) => left + ((t - from) / span) * (width - left - 16);
const timeAt = (px) => from + ((px - left) / (width - left - 16)) * span;

// firstBar finds the first bar of a row that ends at or after a time.
function firstBar(row, t) {
  let low = 0, high = row.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (row[middle].e < t) low = middle + 1;
    else high = middle;
  }
  return low;
}

function drawRow(g, row, y) {
  const box = (a, b, top, h) => {
    const start = Math.max(x(a), -9);
    return [start, y + top * step, Math.max(Math.min(x(b), width + 9) - start, 0.6), h * step];
  };
  const outlined = [];
  for (let i = firstBar(row, from); i < row.length && row[i].s - (row[i].u ?? 0) <= from + span; i++) {
    const bar = row[i], job = chart.jobs[bar.j], body = box(bar.s, bar.e, 0.1, 0.8);
    g.globalAlpha = hovered && hovered.j !== bar.j ? 0.35 : 1;
    if (bar.u && !byJob) {
      g.fillStyle = "#8a8f98";
      g.fillRect(...box(bar.s - bar.u, bar.s, 0.3, 0.4));
    }
    g.fillStyle = colour(byJob ? bar.m : bar.j);
    g.fillRect(body[0], body[1], body[2] > 4 ? body[2] - 0.6 : body[2], body[3]);
    if (job.due !== null && bar.e > job.due) {
      g.fillStyle = RED;
      g.fillRect(...box(Math.max(bar.s, job.due), bar.e, 0.78, 0.12));
    }
    const start = Math.max(body[0], left), room = Math.min(body[0] + body[2], width) - start;
    if (room > 14) {
      g.fillStyle = "#222";
      g.fillText(fit(g, byJob ? chart.machines[bar.m] : job.name, room - 2), start + room / 2, y + step / 2);
    }
    if (bar.c && $("critical").checked) outlined.push(body);
  }
  g.globalAlpha = 1;
  g.strokeStyle = "#000";
  g.lineWidth = 1.5;
  for (const body of outlined) g.strokeRect(...body);
}

function drawDue(g, j, y) {
  const job = chart.jobs[j];
  if (job.due === null || job.due < from || job.due > from + span) return;
  const marker = new Path2D(`M${x(job.due) - 4.5} ${y}h9l-4.5 8z`);
  Object.assign(g, { fillStyle: byJob ? "#222" : colour(j), strokeStyle: job.late ? RED : "#222", lineWidth: 1 });
  g.fill(marker);
  g.stroke(marker);
}

// draw paints only the rows and bars in view, so its cost does not grow with the schedule.
function draw() {
  width = $("frame").clientWidth;
  const g = sized($("chart"), width, height), scroll = $("frame").scrollTop;
  const marks = ticks(from, from + span, Math.max(2, width / 110)), y = (row) => AXIS + row * step - scroll;
  const first = Math.floor(scroll / step), last = Math.min(rows.length, first + height / step + 1);
  g.textAlign = "center";
  g.fillStyle = "#e4e4e8";
  for (const t of marks) g.fillRect(x(t), 0, 1, height);
  for (let row = first; row < last; row++) {
    drawRow(g, rows[row], y(row));
    if (byJob) drawDue(g, row, y(row) - 1);
  }
  g.fillStyle = "#fff";
  g.fillRect(0, 0, left - 1, height);
  g.textAlign = "right";
  for (let row = first; row < last; row++) {
    g.fillStyle = byJob && chart.jobs[row].late ? RED : "#222";
    g.fillText(fit(g, names[row], left - 12), left - 8, y(row) + step / 2);
  }
  g.fillStyle = "#fff";
  g.fillRect(0, 0, width, AXIS - 2);
  Object.assign(g, { fillStyle: "#222", textAlign: "center" });
  for (const t of marks) g.fillText(show(t), x(t), 12);
  for (let j = 0; j < chart.jobs.length && !byJob; j++) drawDue(g, j, AXIS - 11);
}

function move(newFrom, newSpan) {
  span = Math.min(chart.horizon, Math.max(newSpan, chart.horizon / 1e7));
  from = Math.min(Math.max(newFrom, 0), chart.horizon - span);
  draw();
}

const zoom = (factor, t = from + span / 2) => move(t - (t - from) / factor, span / factor);

function details(bar) {
  const job = chart.jobs[bar.j];
  return [
    `${job.name}, operation ${bar.n}`,
    `on ${chart.machines[bar.m]} from ${show(bar.s)} to ${show(bar.e)}`,
    bar.u && `after a setup of ${show(bar.u)}`,
    job.release && `job released at ${show(job.release)}`,
    `job ends at ${show(job.end)}` + (job.due === null ? "" : `, due at ${show(job.due)}`) + (job.late ? `: late by ${show(job.late)}` : ""),
    bar.c && "on the critical path",
  ].filter(Boolean).join("\n");
}

function hover(event) {
  const row = event.offsetY > AXIS && event.offsetX >= left && rows[Math.floor((event.offsetY - AXIS + $("frame").scrollTop) / step)];
  const near = row && (row[firstBar(row, timeAt(event.offsetX))] ?? row.at(-1));
  const bar = near && x(near.s - (byJob ? 0 : near.u ?? 0)) - 2 <= event.offsetX && event.offsetX <= x(near.e) + 2 ? near : null;
  const tip = $("tip");
  tip.hidden = !bar;
  if (bar) {
    tip.textContent = details(bar);
    tip.style.left = Math.min(event.clientX + 14, window.innerWidth - tip.offsetWidth - 20) + "px";
    tip.style.top = Math.min(event.clientY + 16, window.innerHeight - tip.offsetHeight - 4) + "px";
  }
  if (hovered !== bar) {
    hovered = bar;
    draw();
  }
}

function drawCurve() {
  const w = Math.min(760, document.body.clientWidth), h = 220, g = sized($("curve"), w, h), last = curve.at(-1);
  const t0 = Math.log10(Math.max(curve[0].t, 1e-5)), t1 = Math.max(Math.log10(Math.max(last.t, 1e-5)), t0 + 1);
  const low = curve[0].bound, high = Math.max(curve[0].value, low + 1);
  const px = (t) => 80 + ((Math.log10(Math.max(t, 1e-5)) - t0) / (t1 - t0)) * (w - 180), py = (v) => h - 36 - ((v - low) / (high - low)) * (h - 48);
  const grid = (text, tx, ty, ...line) => {
    g.fillStyle = "#e4e4e8";
    g.fillRect(...line);
    g.fillStyle = "#222";
    g.fillText(text, tx, ty);
  };
  g.textAlign = "right";
  for (const v of ticks(low, high, 6)) grid(show(v), 72, py(v), 80, py(v), w - 180, 1);
  g.textAlign = "center";
  for (let e = Math.ceil(t0); e <= t1; e++) grid(show(10 ** e) + " s", px(10 ** e), h - 20, px(10 ** e), 12, 1, h - 44);
  Object.assign(g, { textAlign: "left", lineWidth: 2 });
  for (const [key, name, stroke, shift] of [["bound", "lower bound", "#888", 6], ["value", "best value", "#2563b0", -6]]) {
    g.beginPath();
    curve.forEach((p, i) => {
      g.lineTo(px(p.t), py(curve[Math.max(0, i - 1)][key]));
      g.lineTo(px(p.t), py(p[key]));
    });
    g.strokeStyle = g.fillStyle = stroke;
    g.stroke();
    g.fillText(name, px(last.t) + 8, py(last[key]) + shift);
  }
}

function listLateJobs() {
  const late = chart.jobs.filter((job) => job.late).sort((a, b) => b.late - a.late), most = 100;
  $("late").hidden = late.length === 0;
  if (late.length > most) $("late").firstChild.textContent = `The ${most} latest of ${late.length} late jobs`;
  for (const job of late.slice(0, most)) {
    const row = $("late").lastChild.insertRow();
    for (const text of [job.name, show(job.due), show(job.end), show(job.late)]) row.insertCell().textContent = text;
  }
}

$("by-machine").onclick = () => arrange(false);
$("by-job").onclick = () => arrange(true);
$("zoom-in").onclick = () => zoom(2);
$("zoom-out").onclick = () => zoom(0.5);
$("zoom-fit").onclick = () => move(0, chart.horizon);
$("critical").onchange = $("frame").onscroll = draw;
$("chart").ondblclick = (event) => zoom(2, timeAt(event.offsetX));
$("chart").onmouseleave = () => hover({ offsetY: 0 });
$("chart").onmousemove = (event) => (event.buttons ? move(from - (timeAt(event.movementX) - timeAt(0)), span) : hover(event));
$("chart").onwheel = (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoom(event.deltaY < 0 ? 1.25 : 0.8, timeAt(event.offsetX));
};
window.onresize = () => arrange(byJob);

$("path").textContent = "critical path to " + chart.jobs[chart.path].name;
$("key-setup").hidden = !chart.bars.some((bar) => bar.u);
$("key-due").hidden = chart.jobs.every((job) => job.due === null);
$("convergence").hidden = curve.length === 0;
listLateJobs();
if (curve.length) drawCurve();
arrange(chart.byJob);
