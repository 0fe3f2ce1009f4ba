// The panel's buttons and dialogs come with the page. This keeps them in the words of the fire on show.

import { page } from "../lib/page.js";
import { inWordsOf, profileOf } from "../lib/profiles.js";
import { _, term } from "../lib/words.js";

export function rewordFixedText(panel) {
  const reworded = Object.values(page.profiles).flatMap((profile) => Object.keys(profile.messages));
  const sources = inWordsOf(null, () => new Map(reworded.map((source) => [_(source), source])));
  const fixed = [...document.querySelectorAll("#panel .actions, #panel h2.eyebrow, dialog")].flatMap((element) => {
    const [walker, nodes] = [document.createTreeWalker(element, NodeFilter.SHOW_TEXT), []];
    while (walker.nextNode()) nodes.push({ node: walker.currentNode, first: walker.currentNode.data });
    return nodes.filter(({ first }) => first.trim());
  });
  let shown = null;
  panel.addEventListener("draw", () => {
    if (shown === profileOf(panel.fire)) return;
    shown = profileOf(panel.fire);
    inWordsOf(panel.fire, () => {
      // Text that a script has since redrawn is that script's.
      for (const one of fixed.filter(({ node, first, last }) => node.data === (last ?? first))) {
        const words = one.first.trim();
        one.last = one.first.replace(words, () => (sources.has(words) ? _(sources.get(words)) : term(words)));
        one.node.data = one.last;
      }
    });
  });
}
