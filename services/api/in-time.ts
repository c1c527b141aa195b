const STORE_ANSWER_MS = 5000;

/** A probe or a scrape has to be answered even while the store hangs. */
export function inTime<Answer>(asking: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("no reply in time")), STORE_ANSWER_MS);
    asking.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
