// Keeps the SITAC's captions off each other and off its symbols. One with no room waits for a closer zoom.

const SIDES = { symbol: ["below", "above", "right", "left"], line: ["above", "below"] };
const SYMBOL_MARGIN = 7; // pixels of its box that a symbol does not fill

function boxOf(element, inset = 0) {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return L.bounds([left + inset, top + inset], [right - inset, bottom - inset]);
}

const isChosen = (caption) => Boolean(caption.closest(".chosen"));

export function placeCaptions(container) {
  const view = boxOf(container);
  const taken = [...container.querySelectorAll(".sitac-mark svg")].map((symbol) => boxOf(symbol, SYMBOL_MARGIN));
  const captions = [...container.querySelectorAll(".sitac-mark span")];
  for (const caption of captions.sort((one, other) => isChosen(other) - isChosen(one))) {
    const places = SIDES[caption.closest(".words") ? "line" : "symbol"].map((side) => {
      caption.dataset.side = side;
      return { side, box: boxOf(caption, 1) };
    });
    const free = places.filter(({ box }) => !taken.some((other) => other.overlaps(box)));
    const best = free.find(({ box }) => view.contains(box)) ?? free[0] ?? (isChosen(caption) ? places[0] : null);
    caption.dataset.side = best?.side ?? "none";
    if (best) taken.push(best.box);
  }
}
