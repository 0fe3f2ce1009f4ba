// How things stand: state, phase, clocks, what needs attention, photos, and the fita do tempo.

import { byId, html, icon, render } from "../../lib/dom.js";
import { page } from "../../lib/page.js";
import { hoursMinutes } from "../../lib/time.js";
import { _, term } from "../../lib/words.js";
import { clockTone, natureName, phaseName } from "../../parts/marks.js";
import { board, pco } from "../board.js";
import { adviceList, editing, heading, isOpen, stillNeeded, unsentTag } from "../cards.js";
import { ask } from "../editor.js";
import { nameOf } from "../vocabulary.js";

const reason = { name: "reason", label: _("Reason or remark"), type: "long" };

function clock(one) {
  const rule = page.clocks[one.rule];
  const subject = one.subject !== rule.label && one.subject;
  return html`<div class="clock ${clockTone(one)}" title="${rule.title}"><span>${rule.label} ${subject}</span><time data-due="${one.due_at}"></time></div>`;
}

function photo({ key, values, created_at }) {
  const url = `/pco/${pco.number}/photos/${key}.jpg${location.search}`;
  const caption = `${hoursMinutes(created_at)} ${values.caption ?? ""}`;
  return html`<div data-id="${key}"><a href="${url}" target="_blank"><img src="${url}" loading="lazy" alt="${_("Photo")} ${caption}"></a>
    <button type="button" class="quiet" ${editing("photo", key)}><span class="clip">${caption}</span></button></div>`;
}

export function draw(view) {
  const { fire, data } = board;
  const lacking = stillNeeded(data.lacking);
  render(
    view.querySelector("[data-drawn]"),
    html`
    <p class="muted">${natureName(fire.nature)} · ${fire.number} · ${_("Alert")} ${hoursMinutes(fire.alerted_at)}</p>
    <div class="big-buttons">
      <button type="button" data-do="state"><small>${_("State")}</small><b>${page.states[fire.state]}</b></button>
      <button type="button" data-do="phase"><small class="capital">${pco.grades?.[fire.phase]?.attack ?? "SGO"}</small><b>${phaseName(fire.phase)}</b></button>
      <button type="button" ${editing("cos", "cos")}><small>${term("COS")}</small><b class="clip">${board.cos ?? "—"}</b></button>
    </div>
    ${
      fire.outgrown_since &&
      html`<button type="button" class="advice danger" data-do="phase"><span>${_("The forces present call for phase %(phase)s", { phase: fire.suggested_phase })}</span>
      <time data-since="${fire.outgrown_since}"></time>${icon("chevron-right")}</button>`
    }
    <div class="clocks">${fire.clocks.map(clock)}</div>
    ${adviceList(stillNeeded(data.warnings))}
    ${lacking.length > 0 && [heading(_("What the phase still lacks")), adviceList(lacking, "")]}
    <div class="row">
      <button type="button" class="grow writes" data-do="photo">${icon("camera")}${_("Photo")}</button>
      ${!page.endedStates.includes(fire.state) && html`<button type="button" class="grow writes" data-do="close">${icon("flag")}${_("Close the occurrence")}</button>`}
    </div>
    <div class="photos">${board.of("photo").toReversed().map(photo)}</div>`,
  );
  const waiting = board.unsent.map((item) => ({
    id: `q${item.id}`,
    text: item.label,
    happened_at: item.stamp.at,
    unsent: item.state === "waiting",
  }));
  const line = (entry) => html`<li data-id="${entry.id ?? entry.cursor}" class="${entry.kind === "posit" && "major"}">
    <time>${hoursMinutes(entry.happened_at)}</time><p>${entry.text} ${unsentTag(entry.unsent)}</p></li>`;
  render(byId("log"), html`<ol class="pco-log card">${[...waiting.reverse(), ...data.log].map(line)}</ol>`);
}

function stillOpen() {
  const unfinished = board.records
    .filter(isOpen)
    .map((record) => ({ text: nameOf(record), citation: pco.forms[record.kind].citation }));
  const others = stillNeeded(board.data.still_open).filter(({ kind }) => !pco.forms[kind]?.open_until.length);
  return [...unfinished, ...others].map(({ text, citation }) => ({ text, citation }));
}

const changeState = (state, why) =>
  board.write("state/", { state, reason: why ?? "" }, `${_("State")}: ${page.states[state]}`);

export const actions = {
  state() {
    const options = Object.fromEntries(
      Object.entries(page.states)
        .slice(page.openStates.indexOf("active"))
        .filter(([state]) => state !== "closed"),
    );
    ask({
      name: "state",
      title: _("State"),
      fields: [{ name: "state", label: _("State"), type: "choice", options, required: true }, reason],
      values: { state: board.fire.state },
      submit: (values) => changeState(values.state, values.reason),
    });
  },

  phase() {
    const options = Object.fromEntries(Object.keys(pco.phases).map((phase) => [phase, phaseName(phase)]));
    const suggested = board.fire.suggested_phase;
    const authority = (phase) => pco.grades && html` <b>${pco.grades[phase].declared_by}</b>`;
    const relayed = { name: "relayed_from", label: _("If you are not that authority, who gave the order?") };
    ask({
      name: "phase",
      title: _("SGO phase"),
      subject: suggested && _("suggested: %(phase)s", { phase: suggested }),
      notice: html`<dl class="facts">${Object.entries(pco.phases).map(([phase, needs]) => html`<dt>${phaseName(phase)}</dt><dd>${needs}${authority(phase)}</dd>`)}</dl>`,
      fields: [
        { name: "phase", label: _("Phase"), type: "choice", options, required: true },
        ...(pco.grades ? [relayed] : []),
        reason,
      ],
      values: { phase: board.fire.outgrown_since ? suggested : board.fire.phase },
      submit: ({ phase, reason: why, relayed_from }) =>
        board.write("phase/", { phase, reason: why ?? "", ...(relayed_from && { relayed_from }) }, phaseName(phase)),
    });
  },

  close() {
    const open = stillOpen();
    ask({
      name: "close",
      title: _("Close the occurrence"),
      notice: open.length
        ? [html`<h3>${_("Still open")}</h3>`, adviceList(open)]
        : html`<p class="notice">${icon("circle-check")}${_("Nothing is left open.")}</p>`,
      fields: [reason],
      submit: (values) => changeState("closed", values.reason),
    });
  },
};
