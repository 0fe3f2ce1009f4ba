// What has not reached the server, what it refused, and the conflicts that wait for a choice.

import { byId, html, icon, render, toast } from "../../lib/dom.js";
import { dateAndTime } from "../../lib/time.js";
import { _ } from "../../lib/words.js";
import { board, pco } from "../board.js";
import { facts } from "../cards.js";
import { ask, editRecord, isConfirmed } from "../editor.js";
import { offline } from "../offline.js";
import { openPosit } from "../posit.js";
import { exportQueue, importQueue, isMine, queue } from "../queue.js";
import { nameOf, say } from "../vocabulary.js";

const dialog = byId("queue");
let importFault = "";
const unsent = () => queue.items.filter((item) => item.state !== "sent");
const refused = () => unsent().filter((item) => item.state === "refused");

export function queueButton() {
  const count = unsent().length;
  return html`<button type="button" id="queue-button" class="${count > 0 && "pending"}" data-do="queue" data-count="${count}">
    ${icon(count ? "cloud-off" : "circle-check")}${count ? _("%(count)s not sent", { count }) : _("All sent")}</button>`;
}

export function notices() {
  const notice = (count, words) =>
    count > 0 &&
    html`<button type="button" class="advice danger" data-do="queue">${icon("triangle-alert")}<span>${words}</span>${icon("chevron-right")}</button>`;
  return [
    notice(
      board.conflicts.length,
      _("Conflicting changes to choose between: %(count)s", { count: board.conflicts.length }),
    ),
    notice(refused().length, _("Refused by the server: %(count)s", { count: refused().length })),
  ];
}

/** Two versions of a shape, at one scale. */
function sketch(geometry, both) {
  const pointsOf = ({ coordinates }) =>
    [coordinates].flat(4).flatMap((value, index, all) => (index % 2 ? [] : [[value * 0.77, -all[index + 1]]]));
  const { min, max } = L.bounds(both.flatMap(pointsOf));
  const scale = 100 / Math.max(max.x - min.x, max.y - min.y, 1e-6);
  const points = pointsOf(geometry).map(([x, y]) => [(x - min.x) * scale, (y - min.y) * scale]);
  return html`<svg class="sketch" viewBox="-8 -8 116 116"><polyline points="${[...points, points.at(-1)].join(" ")}"/></svg>`;
}

function conflict({ id, record, proposed, removed, author, happened_at }) {
  const { fields } = pco.forms[record.kind];
  const show = (name, value) =>
    fields[name].type === "geometry"
      ? sketch(value, [record.values[name], proposed[name]])
      : say(fields[name], value) || "—";
  const side = (keep, who, at, values, gone) => html`<div class="card stack">
    <p><b>${keep === "current" ? _("In force") : _("The other version")}</b><br><span class="muted">${who} · ${dateAndTime(at)}</span></p>
    ${gone ? html`<p>${_("removed")}</p>` : facts(Object.keys(proposed).map((name) => [fields[name].label, show(name, values[name])]))}
    <button type="button" class="writes" data-do="settle" data-conflict="${id}" data-keep="${keep}">${_("Keep this one")}</button></div>`;
  return html`<article class="conflict" data-id="c${id}"><h3>${_("Conflicting change")} · ${nameOf(record)}</h3>
    ${side("current", record.author, record.updated_at, record.values, record.removed)}${side("proposed", author, happened_at, proposed, removed)}</article>`;
}

const isCorrectable = (item) =>
  item.number === pco.number && /^(records|posits|notes|state)\//.test(item.path) && !item.body.removed;

function line(item) {
  const button = (action, words) =>
    html`<button type="button" data-do="${action}" data-item="${item.id}">${words}</button>`;
  return html`<article class="card record queued" data-id="${item.id}">
    <header><p>${item.label}</p><time class="muted">${dateAndTime(item.stamp.at)}</time></header>
    ${!isMine(item) && html`<p class="notice">${_("It waits for %(user)s to open this fire here.", { user: item.user })} ${item.number}</p>`}
    ${
      item.state === "refused" &&
      html`<p class="notice danger">${item.reason}</p>
      <div class="row">${isMine(item) && [isCorrectable(item) && button("correct", _("Correct")), button("retry", _("Send again"))]}${button("discard", _("Discard"))}</div>`
    }
  </article>`;
}

export function draw() {
  if (!dialog.open) return;
  const readiness = {
    kept: _("This fire opens on this tablet with no network."),
    keeping: _("This fire is being stored for use with no network."),
    unavailable: _("Without HTTPS this page will not reopen with no network. Keep it open: changes are still kept."),
  }[offline.state];
  render(
    dialog.querySelector(".body"),
    html`<p class="notice ${offline.state !== "kept" && "warn"}">${readiness}</p>
    ${board.conflicts.map(conflict)}${[...refused(), ...unsent().filter((item) => item.state !== "refused")].map(line)}
    ${!unsent().length && html`<p class="muted">${icon("circle-check")} ${_("All sent")}</p>`}
    <label class="writes" data-id="import">${_("Take in the changes exported from another tablet")}<input id="queue-file" type="file" accept=".json"></label>
    <p class="notice danger" role="alert" ${!importFault && html`hidden`}>${importFault}</p>`,
  );
}

dialog.addEventListener("change", async ({ target }) => {
  const [file] = target.files;
  if (!file) return;
  try {
    importFault = "";
    toast(_("Changes taken in: %(count)s", { count: await importQueue(file) }));
  } catch (fault) {
    importFault = `${file.name}: ${fault.message} ${_("Nothing was changed.")}`;
  }
  target.value = "";
  draw();
});

function correctWords(item, name) {
  ask({
    name: `refused.${item.id}`,
    title: item.label.slice(0, 60),
    notice: html`<p class="notice danger">${item.reason}</p>`,
    fields: [{ name, label: name === "text" ? _("New entry") : _("Reason or remark"), type: "long", required: true }],
    values: item.body,
    async submit(values) {
      await board.write(item.path, { ...item.body, ...values }, values.text ?? item.label, { stamp: item.stamp });
      await queue.discard(item.id);
    },
  });
}

export const actions = {
  queue() {
    dialog.showModal();
    draw();
  },
  export: exportQueue,
  retry: ({ item }) => queue.retry(Number(item)),
  discard: ({ item }, button) => isConfirmed(button) && queue.discard(Number(item)),
  settle: ({ conflict: id, keep }) => board.write(`conflicts/${id}/`, { keep }, _("Conflict settled")),

  correct({ item: id }) {
    const item = queue.items.find((one) => one.id === Number(id));
    const [first, kind] = item.path.split("/");
    dialog.close();
    if (first === "posits") openPosit(item);
    else if (first === "records") editRecord(kind, item.body.key, { values: item.body.values, refused: item });
    else correctWords(item, first === "notes" ? "text" : "reason");
  },
};
