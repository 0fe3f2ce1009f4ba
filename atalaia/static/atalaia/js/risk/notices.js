// Alerts, avisos and communiqués, from draft to cancellation, and those received from others.

import { get } from "../lib/api.js";
import { byId, complain, delegate, html, icon, render } from "../lib/dom.js";
import { act, Form } from "../lib/forms.js";
import { live } from "../lib/live.js";
import { inThisWorld, may, page } from "../lib/page.js";
import { dateAndTime, hoursMinutes, now } from "../lib/time.js";
import { _, figure } from "../lib/words.js";
import { startShell } from "../parts/shell.js";
import { list, ofKind, watchRisk } from "./following.js";
import { Places } from "./inputs.js";
import { hasEnded, hasStarted, period, placeNames, table, words } from "./words.js";

const TONES = { draft: "warn", approved: "accent", issued: "good" };
const SEVERITIES = { normal: "Minor", I: "Minor", II: "Moderate", III: "Severe", IV: "Extreme" };
let [notices, target] = [[], null];

const isWaiting = (notice) => ["draft", "approved"].includes(notice.status);
const isInForce = (notice) => notice.status === "issued" && !hasEnded(notice);
const capLinks = (notice) =>
  notice.cap.map(
    (identifier) => html`<a href="${inThisWorld(`/api/v1/cap/${identifier}/`)}" download="${identifier}.cap">CAP</a> `,
  );
const step = (notice, name, label, primary = false) =>
  html`<button type="button" class="${primary && "primary"}" data-step="${name}" data-notice="${notice.id}">${label}</button>`;

const bodyFor = (kind) => words.bodies[words.acts[kind]] ?? {};

function approvals(notice) {
  const { body, urgent } = bodyFor(notice.kind);
  return [
    urgent && step(notice, "urgent", _("Not in session: approve as %(name)s", { name: urgent })),
    step(notice, "approve", body ? _("Approve for the %(name)s", { name: body }) : _("Approve the text"), true),
  ];
}

function steps(notice) {
  if (notice.status === "issued")
    return [
      step(notice, "update", _("Write an update")),
      words.authority && step(notice, "end", _("Publish a cancellation")),
    ];
  const next =
    notice.status === "approved"
      ? step(notice, "issue", html`${icon("megaphone")}${_("Issue it now")}`, true)
      : words.authority
        ? approvals(notice)
        : html`<span class="muted">${_("A commander has to approve it.")}</span>`;
  return [step(notice, "cancel", _("Discard the draft")), step(notice, "edit", _("Change it")), next];
}

function card(notice) {
  const people = [
    _("drafted by %(name)s", { name: notice.drafted_by }),
    notice.approved_by && _("approved by %(name)s", { name: notice.approved_by }),
  ];
  return html`<article class="card stack bulletin ${notice.status}" data-id="${notice.id}">
    <p class="line"><span class="tag ${TONES[notice.status]}">${words.statuses[notice.status]}</span><b>${words.kinds[notice.kind]}</b>
      ${notice.kind !== "press" && html`<span class="tag">${words.severities[notice.severity]}</span>`}${notice.replaces && html`<span class="tag">${_("Update")}</span>`}
      <span class="muted end">${notice.issuer}</span>
    </p>
    <div><h2>${notice.headline}</h2><p class="muted">${placeNames(notice.territory)} · ${period(notice)}</p></div>
    <p class="prose">${notice.event}</p>
    ${notice.guidance && html`<p class="prose"><b>${_("What to do")}:</b> ${notice.guidance}</p>`}
    ${notice.other && html`<p class="prose">${notice.other}</p>`}
    <div class="line"><small class="muted">${people.filter(Boolean).join(" · ")}</small>${capLinks(notice)}<span class="line end">${may("coordinate") && steps(notice)}</span></div>
  </article>`;
}

function pastRow(notice) {
  return html`<tr data-id="${notice.id}"><td class="wraps"><b>${notice.headline}</b></td><td>${words.kinds[notice.kind]}</td>
    <td><span class="tag">${notice.status === "issued" ? _("Expired") : words.statuses[notice.status]}</span></td><td>${period(notice)}</td><td>${capLinks(notice)}</td></tr>`;
}

function draw(loaded) {
  notices = loaded;
  const current = [...notices.filter(isWaiting), ...notices.filter(isInForce)];
  const past = notices.filter((notice) => !current.includes(notice));
  render(
    byId("notices"),
    html`
    ${current.length ? current.map(card) : html`<div class="card empty">${icon("megaphone")}<p>${_("Nothing is in force or being written. A commander or an operator can draft one here.")}</p></div>`}
    ${
      past.length > 0 &&
      html`<h2 class="eyebrow">${_("No longer in force")}</h2>
      <div class="card table-card" tabindex="0">${table([_("Headline"), _("Type"), _("State"), _("Holds for"), ""], past.map(pastRow))}</div>`
    }`,
  );
}

function drawReceived(alerts) {
  const rows = alerts.map(({ id, infos, sender, sent_at, in_force, message_type, status }) => {
    const info =
      infos.find(({ language }) => language?.startsWith(document.documentElement.lang.slice(0, 2))) ?? infos[0];
    return html`<tr data-id="${id}">
      <td class="wraps"><b>${info?.headline ?? info?.event ?? message_type}</b><p class="muted prose">${in_force && [info?.description, info?.instruction].filter(Boolean).join("\n")}</p></td>
      <td class="wraps">${info?.areas.map(({ name }) => name).join(", ")}</td><td class="wraps">${info?.senderName ?? sender}<br><time class="muted">${dateAndTime(sent_at)}</time></td>
      <td><span class="tag ${in_force && "good"}">${in_force ? _("Still in force") : status === "Actual" ? _("No longer in force") : status}</span></td>
    </tr>`;
  });
  render(
    byId("received"),
    rows.length > 0 &&
      html`<h2 class="eyebrow">${_("CAP alerts from others")}</h2>
    <div class="card table-card" tabindex="0">${table([_("Headline"), _("Territory"), _("Issued by"), _("State")], rows)}</div>`,
  );
}

startShell("readiness");
const refresh = watchRisk(() => list("notices/", { limit: 300 }), draw, ofKind("notice."));
watchRisk(() => list("received-alerts/", { limit: 50 }), drawReceived, ofKind("source."));
const editor = new Form(byId("notice"), {
  request(values) {
    const body = { guidance: "", other: "", ...values, territory: places.value };
    if (target && isWaiting(target))
      return { path: `notices/${target.id}/`, method: "PATCH", body: { ...body, revision: target.revision } };
    return { path: "notices/", body: { ...body, replaces: target?.id } };
  },
});
const places = new Places(editor);
const ending = new Form(byId("notice-end"), { request: () => ({ path: `notices/${target.id}/cancel/` }) });

// The issuer follows the kind, unless someone has typed another.
editor.field("kind").addEventListener("change", ({ target: { value } }) => {
  const issuer = editor.field("issuer");
  if (Object.values(words.bodies).some(({ body }) => body === issuer.value)) issuer.value = bodyFor(value).body ?? "";
});

function write(notice, options) {
  target = notice;
  places.open(options);
  const issuer = editor.field("issuer");
  issuer.value ||= bodyFor(editor.field("kind").value).body ?? "";
  issuer.value ||= notices.find((one) => one.drafted_by === page.user)?.issuer ?? issuer.dataset.usual;
}

/** Words typed over this same text and never sent come back in its place. */
function rewrite(notice, subject) {
  const options = { subject, draft: `notice.of.${notice.id}.${notice.revision}` };
  write(notice, options);
  if (editor.element.querySelector("[data-unsent]").hidden) write(notice, { ...options, values: notice });
}

byId("draft")?.addEventListener("click", () => write(null, { draft: "notice" }));
delegate(byId("notices"), "click", "[data-step]", async ({ dataset }, event) => {
  const notice = notices.find(({ id }) => id === Number(dataset.notice));
  if (["edit", "update"].includes(dataset.step)) return rewrite(notice, dataset.step === "update" ? _("Update") : "");
  if (dataset.step === "end") return ending.open({ subject: (target = notice).headline });
  if (event.detail > 1) return undefined; // the second half of a double click must not take the next step
  const urgent = dataset.step === "urgent";
  await act(`notices/${notice.id}/${urgent ? "approve" : dataset.step}/`, { revision: notice.revision, urgent });
  return refresh();
});

function fromReadiness(epe, kind) {
  // Table VIII: a communiqué is enough at level I, and from II it takes an aviso.
  const values = {
    kind: kind ?? (["normal", "I"].includes(epe.level) ? "press" : "preventive"),
    severity: SEVERITIES[epe.level],
    territory: epe.territory,
    ends_at: epe.ends_at,
  };
  write(null, {
    values: { ...values, starts_at: hasStarted(epe) ? "" : epe.starts_at },
    subject: words.levels[epe.level].name,
    draft: `notice.${values.kind}.${epe.id}`,
  });
}

async function fromAssessment(id) {
  const kept = (await list("risk/assessments/", { limit: 100 })).find((one) => String(one.id) === id);
  if (!kept) return;
  fromReadiness({ ...kept, id: `assessment.${id}`, level: kept.readiness });
  editor.field("headline").value ||= kept.title.slice(0, 160);
}

/** Starts from what the public map already shows, and never from the words of the fita do tempo. */
async function fromFire(number) {
  const [fire, { municipalities }] = await Promise.all([
    get(`occurrences/${number}/`),
    get(`occurrences/${number}/weather/`),
  ]);
  write(null, {
    values: { kind: "press", territory: municipalities.map(({ code }) => code) },
    subject: fire.place,
    draft: `notice.${number}`,
  });
  const counts = Object.fromEntries(["personnel", "vehicles", "aircraft"].map((name) => [name, figure(fire[name])]));
  const present = { time: hoursMinutes(now()), state: page.states[fire.state], ...counts };
  editor.field("headline").value ||= _("Fire in %(place)s: where it stands", { place: fire.municipality ?? number });
  editor.field("event").value ||= _(
    "At %(time)s: %(state)s. On scene are %(personnel)s people, %(vehicles)s vehicles and %(aircraft)s aircraft.",
    present,
  );
}

live.on("reload", () => {
  const asked = Object.fromEntries(new URLSearchParams(location.search));
  if (!may("coordinate") || !(asked.readiness || asked.occurrence || asked.assessment)) return;
  history.replaceState(null, "", location.pathname);
  if (asked.assessment) fromAssessment(asked.assessment).catch(complain);
  else if (asked.occurrence) fromFire(encodeURIComponent(asked.occurrence)).catch(complain);
  else if (live.row("readiness", asked.readiness)) fromReadiness(live.row("readiness", asked.readiness), asked.kind);
});
