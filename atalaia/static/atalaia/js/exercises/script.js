// The script: LDOC, LINC and LAE, edited here or in a spreadsheet.

import { byId, toast } from "../lib/dom.js";
import { startShell } from "../parts/shell.js";
import { base, startLists, upload } from "./lines.js";

startShell();
const refresh = startLists();
upload(byId("import"), `${base}script/`, (counts) => {
  toast(
    Object.entries(counts)
      .map(([name, count]) => `${name.toUpperCase()}: ${count}`)
      .join(" · "),
  );
  refresh();
});
