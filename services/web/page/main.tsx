import { render } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { ApiError, endSession, hasToken, startSession } from "./api.js";
import { Home } from "./home/home.js";
import { Job } from "./job.js";
import { Lexicon } from "./lexicon/lexicon.js";
import { Button } from "./parts/controls.js";
import { type View, Waiting } from "./parts/layout.js";
import { clearProblem, onProblem, showProblem } from "./problems.js";
import { Decisions } from "./review/decisions.js";
import { Review } from "./review/review.js";
import { SignIn } from "./sign-in.js";

function Screen({ hash }: { hash: string }): View {
  const [, path, kind, part] = /^#(\/(jobs|lexicons)\/\w[\w.-]*)(?:\/(review|decisions))?$/.exec(hash) ?? [];
  if (!path) return <Home />;
  if (part) return part === "review" ? <Review path={path} /> : <Decisions path={path} />;
  return kind === "jobs" ? <Job path={path} /> : <Lexicon path={path} />;
}

function App(): View {
  const [hash, setHash] = useState(location.hash);
  const [session, setSession] = useState<"starting" | "open" | "needs token">("starting");
  const [problem, setProblem] = useState<string>();

  useLayoutEffect(() => {
    onProblem((error) => {
      if (error instanceof ApiError && error.status === 401) setSession("needs token");
      else setProblem(error instanceof Error ? error.message : error?.toString());
    });
    addEventListener("hashchange", () => {
      clearProblem();
      setHash(location.hash);
      scrollTo(0, 0);
    });
  }, []);
  // Each screen renews the cookie that downloads need.
  useLayoutEffect(() => {
    startSession().then(() => setSession("open"), showProblem);
  }, [hash]);

  return (
    <>
      <header>
        <a class="brand" href="#/">
          <img src="page/icon.svg" alt="" width="26" height="26" />
          CICCL
        </a>
        <span class="tagline">Typos and OCR errors, found without a dictionary</span>
        {session === "open" && hasToken() && (
          <Button action={() => endSession().then(() => setSession("needs token"))}>Sign out</Button>
        )}
      </header>
      {problem && (
        <div id="problem" class="problem" role="alert">
          <span>{problem}</span>
          <Button action={clearProblem}>Dismiss</Button>
        </div>
      )}
      <main class="stack">
        {session === "starting" && <Waiting failed={false} />}
        {session === "needs token" && <SignIn onDone={() => setSession("open")} />}
        {session === "open" && <Screen key={hash} hash={hash} />}
      </main>
    </>
  );
}

// Lets a drop zone take a file, and keeps one that misses it from replacing the page.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
render(<App />, document.getElementById("app") as HTMLElement);
