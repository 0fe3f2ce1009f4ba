// Recording an accident, from the page of an occurrence's documents.

import { byId } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { startShell } from "../parts/shell.js";

startShell();
if (byId("accident")) {
  const { number } = byId("accident").dataset;
  const form = new Form(byId("accident"), {
    request: () => ({ path: `occurrences/${number}/accidents/` }),
    done: () => location.reload(),
  });
  byId("add-accident").addEventListener("click", () => form.open({ subject: number, draft: `accident.${number}` }));
}
