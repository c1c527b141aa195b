/** Carries a failure from wherever it happens to the one banner that shows it. */
let listener: (problem: unknown) => void = () => {};

export function onProblem(listen: typeof listener): void {
  listener = listen;
}

export const showProblem = (problem: unknown): void => listener(problem);
export const clearProblem = (): void => listener(undefined);
