// What outlives the browser: the queue of unsent changes, and the last board of each fire. Format 1.

const opened = new Promise((resolve, reject) => {
  const request = indexedDB.open("atalaia-pco", 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("queue", { keyPath: "id", autoIncrement: true });
    request.result.createObjectStore("boards");
  };
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

/** Resolves once it is on disk, not merely accepted. */
async function transact(names, mode, work) {
  const transaction = (await opened).transaction(names, mode, { durability: "strict" });
  const request = work(...names.map((name) => transaction.objectStore(name)));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request?.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

export const readQueue = () => transact(["queue"], "readonly", (queue) => queue.getAll());
export const putItem = (item) => transact(["queue"], "readwrite", (queue) => queue.put(item));
export const addItems = (items) =>
  transact(["queue"], "readwrite", (queue) => items.map((item) => queue.add(item)).at(-1));
export const dropItem = (id) => transact(["queue"], "readwrite", (queue) => queue.delete(id));
export const readBoard = (name) => transact(["boards"], "readonly", (boards) => boards.get(name));

/** The changes that a board already shows leave the queue in the same step as it is stored. */
export function putBoard(name, board, shownIds) {
  return transact(["boards", "queue"], "readwrite", (boards, queue) => {
    boards.put(board, name);
    for (const id of shownIds) queue.delete(id);
  });
}

/** Everything but the changes that have still to reach the server. */
export function forgetBoards() {
  return transact(["boards", "queue"], "readwrite", (boards, queue) => {
    boards.clear();
    queue.getAll().onsuccess = ({ target }) => {
      for (const item of target.result) if (item.state === "sent") queue.delete(item.id);
    };
  });
}
