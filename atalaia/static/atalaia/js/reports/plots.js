// Plots as SVG markup. Every bar is a button that leads to the fires behind it.

import { html } from "../lib/dom.js";
import { dateAndTime } from "../lib/time.js";
import { figure } from "../lib/words.js";

const [LEFT, TOP, BOTTOM] = [52, 20, 26];

/** Round steps from zero that cover `most`. */
function ticks(most) {
  const rough = Math.max(most, 4) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((times) => times * power >= rough) * power;
  return Array.from({ length: Math.ceil(Math.max(most, 1) / step) + 1 }, (_tick, index) => index * step);
}

function frame(width, height, most) {
  const marks = ticks(most);
  const y = (value) => height - BOTTOM - ((height - TOP - BOTTOM) * value) / marks.at(-1);
  const grid = marks.map(
    (value) =>
      html`<line class="grid" x1="${LEFT}" x2="${width}" y1="${y(value)}" y2="${y(value)}"/><text x="${LEFT - 8}" y="${y(value) + 4}" text-anchor="end">${figure(value)}</text>`,
  );
  return { y, grid };
}

const pressable = ({ key, name, chosen }, content) =>
  html`<g role="button" tabindex="0" data-group="${key}" aria-label="${name}" aria-pressed="${String(chosen)}"><title>${name}</title>${content}</g>`;

/** `groups` are `{label, bars}`, and each bar is `{key, name, value, series, chosen}`. */
export function columns(groups, room) {
  const [height, across] = [280, Math.max(...groups.map((group) => group.bars.length))];
  const width = Math.max(room, LEFT + groups.length * across * 3);
  const { y, grid } = frame(
    width,
    height,
    Math.max(...groups.flatMap((group) => group.bars.map((bar) => bar.value ?? 0))),
  );
  const slot = (width - LEFT) / groups.length;
  const thick = Math.min((slot * 0.8) / across, 90);
  const labelEvery = Math.ceil(85 / slot);
  const drawn = groups.map(({ label, bars }, place) => {
    const middle = LEFT + slot * (place + 0.5);
    return [
      place % labelEvery === 0 &&
        middle < width - 30 &&
        html`<text x="${middle}" y="${height - 6}" text-anchor="middle">${label}</text>`,
      bars.map((bar, index) => {
        const [x, top] = [middle + thick * (index - bars.length / 2), y(bar.value ?? 0)];
        return (
          bar.key &&
          pressable(
            bar,
            html`<rect class="reach" x="${x}" y="0" width="${thick}" height="${y(0)}"/>
          <rect class="bar series-${bar.series}" x="${x + thick * 0.06}" y="${top}" width="${thick * 0.88}" height="${y(0) - top}" rx="2"/>
          ${thick > 30 && html`<text class="value" x="${x + thick / 2}" y="${top - 5}" text-anchor="middle">${figure(bar.value)}</text>`}`,
          )
        );
      }),
    ];
  });
  return html`<svg class="plot" width="${width}" height="${height}" role="group">${grid}${drawn}</svg>`;
}

/** One bar to a row, for groups with names. */
export function rows(bars, width) {
  const [names, line] = [Math.min(250, width * 0.45), 28];
  const most = Math.max(1e-9, ...bars.map((bar) => bar.value ?? 0));
  const fitting = Math.floor(names / 6.6);
  return html`<svg class="plot" width="${width}" height="${bars.length * line}" role="group">${bars.map(
    (bar, place) => {
      const [y, length] = [place * line, ((width - names - 70) * (bar.value ?? 0)) / most];
      return pressable(
        bar,
        html`<rect class="reach" x="0" y="${y}" width="${width}" height="${line}" rx="4"/>
      <text x="${names - 10}" y="${y + 18}" text-anchor="end">${bar.label.length > fitting ? `${bar.label.slice(0, fitting - 1)}…` : bar.label}</text>
      <rect class="bar series-0" x="${names}" y="${y + 5}" width="${length}" height="${line - 10}" rx="2"/>
      <text class="value" x="${names + length + 6}" y="${y + 18}">${figure(bar.value)}</text>`,
      );
    },
  )}</svg>`;
}

/** A count that holds until its next change. Each stretch links to the map at that moment. */
export function steps(points, name, width) {
  const height = 230;
  const times = points.map((point) => Date.parse(point.at));
  const { y, grid } = frame(width, height, Math.max(...points.map((point) => point[name])));
  const x = (time) => LEFT + ((width - LEFT - 4) * (time - times[0])) / Math.max(times.at(-1) - times[0], 1);
  const path = `M${LEFT},${y(0)}${points.map((point, index) => `H${x(times[index])}V${y(point[name])}`).join("")}H${width}`;
  const links = points.map(
    (
      point,
      index,
    ) => html`<a href="/map/?at=${encodeURIComponent(new Date(times[index] + 1).toISOString())}" tabindex="-1" aria-hidden="true">
    <title>${dateAndTime(point.at)}: ${figure(point[name])}</title>
    <rect class="reach" x="${x(times[index])}" y="0" width="${(index + 1 < points.length ? x(times[index + 1]) : width) - x(times[index])}" height="${y(0)}"/></a>`,
  );
  return html`<svg class="plot series-0" width="${width}" height="${height}">${grid}<path class="under" d="${path}V${y(0)}Z"/><path class="curve" d="${path}"/>${links}
    <text x="${LEFT}" y="${height - 6}">${dateAndTime(times[0])}</text><text x="${width}" y="${height - 6}" text-anchor="end">${dateAndTime(times.at(-1))}</text></svg>`;
}
