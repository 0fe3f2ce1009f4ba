// The organisation chart of the fire's grade. Once it has zones, a unified command above one chart for each.

import { html, icon } from "../../lib/dom.js";
import { _ } from "../../lib/words.js";
import { board, pco } from "../board.js";
import { editing, unsentTag } from "../cards.js";
import { nameOf, said } from "../vocabulary.js";
import { teamsIn } from "./teams.js";

/** The first zone keeps the posts that the fire had before it was divided. */
const keyOf = (zone, post) =>
  !zone || zone === Object.keys(pco.forms.zone.keys)[0] ? post.key : `${zone}-${post.key}`;

function box(zone, post) {
  const [key, categories] = [keyOf(zone, post), pco.forms.post.fields.category?.options];
  const record = board.one("post", key);
  const hint = record ? said(record, "category") : post.optional ? _("if needed") : categories?.[post.held_by[0]];
  return html`<button type="button" class="box ${record ? "filled" : !post.optional && "needed"}" ${editing("post", key, !record && post.held_by.length > 0 && { category: post.held_by[0] })}>
    <small>${post.label}</small><b>${record?.values.name ?? (post.optional ? "—" : _("To be named"))}</b>
    <small>${hint}${post.radio && html` · ${icon("radio")} ${post.radio}`}</small>${unsentTag(record?.unsent)}</button>`;
}

const sector = (record) => html`<button type="button" class="box filled" ${editing("sector", record.key)}>
  <small>${nameOf(record)}</small><b>${record.values.commander ?? "—"}</b><small>${teamsIn(record.key).join(", ")}</small></button>`;

/** Sections are columns, and the posts that answer straight to the head share one more. */
function tier(zone, posts, sectors) {
  const below = (post) => posts.filter(({ under }) => under === post.key);
  const isSection = (post) => below(post).length > 0 || post.key === "operations";
  const branch = (post) =>
    isSection(post)
      ? html`<div class="cell">${box(zone, post)}<div>${below(post).map(branch)}${post.key === "operations" && sectors.map(sector)}</div></div>`
      : box(zone, post);
  const top = posts.filter(({ under }) => !under);
  const staff = top.filter((post) => !isSection(post));
  return (
    posts.length > 0 &&
    html`<div class="tier graded">${top.filter(isSection).map(branch)}${staff.length > 0 && html`<div class="cell">${staff.map(branch)}</div>`}</div>`
  );
}

function zoneChart(record, posts) {
  const { name, site, sectors = [], unified } = record.values;
  return html`<section class="chart zone" data-id="zone-${record.key}">
    <div class="row top"><button type="button" class="box cos" ${editing("zone", record.key)}>
      <small>${pco.forms.zone.keys[record.key]} · ${pco.forms.zone.fields.name.label}</small><b>${name}</b>
      <small>${site}${unified && ` · ${_("Unified command")}`}</small>${unsentTag(record.unsent)}</button></div>
    ${tier(
      record.key,
      posts,
      board.of("sector").filter(({ key }) => sectors.includes(key)),
    )}</section>`;
}

export function gradeCaption() {
  const grade = pco.grades[board.fire.phase];
  const isUnified = grade.zones_like && board.of("zone").length > 0;
  return html`<p class="muted"><b>${isUnified ? _("Unified command") : grade.name}</b> · ${grade.attack} <cite>${grade.citation}</cite></p>`;
}

export function gradeTiers() {
  const grade = pco.grades[board.fire.phase];
  const divided = pco.grades[grade.zones_like]?.posts ?? [];
  const zones = grade.zones_like ? board.of("zone").sort((a, b) => a.key.localeCompare(b.key)) : [];
  const next = grade.zones_like && Object.keys(pco.forms.zone.keys).find((key) => !board.one("zone", key));
  return [
    next &&
      html`<div class="row top"><button type="button" class="writes" ${editing("zone", next)}>${icon("plus")}${pco.forms.zone.label} · ${pco.forms.zone.keys[next]}</button></div>`,
    tier("", zones.length ? grade.posts : [...divided, ...grade.posts], board.of("sector")),
    zones.map((zone) => zoneChart(zone, divided)),
  ];
}
