import { toast } from "../lib/dom.js";
import { Form } from "../lib/forms.js";
import { _ } from "../lib/words.js";
import { startShell } from "../parts/shell.js";

startShell();
for (const element of document.querySelectorAll("[data-setting]")) {
  new Form(element, {
    request: () => ({ path: `settings/${element.dataset.setting}/?profile=${element.dataset.profile}` }),
    done: ({ label }) => toast(_("%(name)s saved", { name: label })),
  });
}
