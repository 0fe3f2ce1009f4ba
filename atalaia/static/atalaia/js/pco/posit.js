// The POSIT from the guia de comando, the free entry, and photos.

import { byId, delegate, html, render, toast } from "../lib/dom.js";
import { page } from "../lib/page.js";
import { _, term } from "../lib/words.js";
import { board } from "./board.js";
import { keepDraft, locate, onSubmit } from "./editor.js";
import { queue } from "./queue.js";

const STATES = ["active", "controlled", "extinguished", "watch"];
const MAX_FILE_MB = 15;
const PHOTO_SIDE = 2048;

const dialog = byId("posit");
const form = dialog.querySelector("form");
let refused = null;
const draft = keepDraft(form, () => `posit${refused?.id ?? ""}`);
const pairsOf = (answers) =>
  Object.entries(answers).flatMap(([name, value]) => [value].flat().map((one) => [name, one]));

render(
  byId("posit-states"),
  html`<legend>${_("State")}</legend>
  ${STATES.map((state) => html`<label><input type="radio" name="state" value="${state}">${page.states[state]}</label>`)}`,
);

export function openPosit(correcting = null) {
  refused = correcting;
  form.reset();
  if (refused) draft.fill(pairsOf(refused.body));
  draft.restore();
  form.elements.cos.closest("label").hidden = Boolean(board.one("cos", "cos"));
  form.querySelector("[data-repeat]").hidden = !Object.keys(board.data.last_guia).length;
  form.querySelector("[data-subject]").textContent = refused?.reason ?? board.fire.place;
  if (!refused) locate((position) => (form.elements.coordinates.value ||= position));
  dialog.showModal();
  form.querySelector(".body").scrollTop = 0;
}

delegate(form, "click", "[data-more]", ({ dataset }) => {
  form.elements[dataset.more].stepUp();
  draft.save();
});

// What was seen and done last time. Never what was asked for: that would ask for it again.
delegate(form, "click", "[data-repeat]", () => {
  const within = (name) => form.querySelector(`:is([aria-label=VEJO], [aria-label=FAÇO]) [name=${name}]`);
  const typed = [...new FormData(form)].filter(([name]) => !within(name) || ["text", "state"].includes(name));
  draft.fill([...typed, ...pairsOf(board.data.last_guia).filter(([name]) => within(name))]);
  draft.save();
});

onSubmit(form, async () => {
  const [body, words] = [{}, []];
  for (const input of form.elements) {
    const tick = ["radio", "checkbox"].includes(input.type);
    if (!input.name || !input.value.trim() || (tick && !input.checked)) continue;
    body[input.name] = input.type === "checkbox" ? [...(body[input.name] ?? []), input.value] : input.value;
    words.push(tick ? input.labels[0].textContent : `${input.labels[0].firstChild.textContent}: ${input.value}`);
  }
  if (!Object.keys(body).some((name) => name !== "coordinates")) {
    toast(_("A POSIT needs some words, or an answer from the guia."), { failed: true });
    return;
  }
  await board.write("posits/", body, `${term("POSIT")}: ${words.join(" · ")}`, refused ? { stamp: refused.stamp } : {});
  if (refused) await queue.discard(refused.id);
  draft.drop();
  dialog.close();
});

const note = byId("note");
const noteDraft = keepDraft(note, () => "note");
noteDraft.restore();
onSubmit(note, async () => {
  const { value } = note.elements.text;
  if (!value.trim()) return;
  await board.write("notes/", { text: value }, value);
  note.elements.text.value = note.elements.text.value.replace(value, "");
  noteDraft.save();
});

/** One that is too large is refused here, rather than after minutes of a weak signal. */
export async function queueFile(path, file, body, label) {
  if (file.size > MAX_FILE_MB * 2 ** 20) {
    toast(`${label}: ${_("A file may be %(limit)s MB at most.", { limit: MAX_FILE_MB })}`, { failed: true });
    return;
  }
  // A copy: the picker's file is only a reference to one that may be gone by the time there is a signal.
  await board.write(path, body, label, { file: new Blob([await file.arrayBuffer()]) });
}

/** What cannot be read here goes as it is, and the server says why it is no photo. */
async function shrink(file) {
  const image = await createImageBitmap(file).catch(() => null);
  if (!image) return file;
  const scale = Math.min(1, PHOTO_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/jpeg", quality: 0.85 });
}

byId("photo-file").addEventListener("change", async ({ target }) => {
  const [file] = target.files;
  if (file) await queueFile("photos/", await shrink(file), dialog.open ? { caption: term("POSIT") } : {}, _("Photo"));
  target.value = "";
});
