import { clearProblem, form, NEEDS_TOKEN, showProblem, type View } from "./actions.js";
import { ApiError, endSession, hasToken, startSession } from "./api.js";
import { el, field, fill, hint, link, section } from "./dom.js";
import { home } from "./home.js";
import { jobView } from "./job.js";
import { lexiconView } from "./lexicon.js";
import { reviewView } from "./review.js";

const signOut = document.getElementById("sign-out") as HTMLElement;
let visit = new AbortController();

function viewOf(hash: string): View {
  const [, path, kind, review] = /^#(\/(jobs|lexicons)\/\w[\w.-]*)(\/review)?$/.exec(hash) ?? [];
  if (!path) return home;
  return (review ? reviewView : kind === "jobs" ? jobView : lexiconView)(path);
}

const signIn: View = async (main) => {
  const token = el("input", { type: "password", required: true, pattern: "[ -~]+", autocomplete: "current-password" });
  async function enter(): Promise<void> {
    await startSession(token.value.trim()).catch((error) => {
      throw error instanceof ApiError && error.status === 401 ? new Error("That is not the server's token.") : error;
    });
    await open();
  }
  fill(
    main,
    section(
      "Sign in",
      form("Sign in", enter, field("Token", token, "the CICCL_TOKEN that the server was started with")),
    ),
  );
  token.focus();
};

async function show(view: View): Promise<void> {
  visit.abort();
  visit = new AbortController();
  const { signal } = visit;
  // A new element, so that a slow view that was left draws on nothing.
  const main = el("main", { className: "stack" }, hint("Loading…"));
  document.querySelector("main")?.replaceWith(main);
  clearProblem();
  signOut.hidden = !hasToken() || view === signIn;
  await view(main, signal).catch((error) => {
    if (signal.aborted) return;
    fill(main, hint(link("#/", "Back to the start")));
    showProblem(error);
  });
}

const open = (): Promise<void> =>
  show(async (main, left) => {
    await startSession();
    await viewOf(location.hash)(main, left);
  });

addEventListener("hashchange", open);
addEventListener(NEEDS_TOKEN, () => show(signIn));
signOut.onclick = () => endSession().then(open, showProblem);
// A file that misses its drop zone would otherwise replace the page.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
open();
