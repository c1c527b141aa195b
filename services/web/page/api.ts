const TOKEN = "ciccl-token";

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const unreachable = (): Error => new ApiError(0, "The server does not answer. Check that ciccl serve is running.");

function refusal(status: number, body: string): Error {
  try {
    return new ApiError(status, JSON.parse(body).error);
  } catch {
    return new ApiError(status, `The server answered ${status}.`);
  }
}

export const hasToken = (): boolean => sessionStorage.getItem(TOKEN) !== null;
const authorization = (): Record<string, string> =>
  hasToken() ? { authorization: `Bearer ${sessionStorage.getItem(TOKEN)}` } : {};

/** Relative, so that the page also works below a proxy's path. */
export const urlOf = (path: string): string => `v1${path}`;
export const segments = (path: string): string => path.split("/").map(encodeURIComponent).join("/");

/** A query string of the values that are given. */
export function query(values: Record<string, string | number | undefined>): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== "");
  return `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

export async function send(method: string, path: string, json?: object): Promise<Response> {
  const response = await fetch(urlOf(path), {
    method,
    headers: { ...authorization(), ...(json && { "content-type": "application/json" }) },
    body: json && JSON.stringify(json),
  }).catch(() => {
    throw unreachable();
  });
  if (!response.ok) throw refusal(response.status, await response.text());
  return response;
}

export async function call<Answer>(method: string, path: string, json?: object): Promise<Answer> {
  return (await send(method, path, json)).json();
}

/** Also gets the cookie with which plain links can download. */
export async function startSession(token?: string): Promise<void> {
  if (token !== undefined) sessionStorage.setItem(TOKEN, token);
  try {
    await send("POST", "/session");
  } catch (error) {
    if (token !== undefined) sessionStorage.removeItem(TOKEN);
    throw error;
  }
}

export async function endSession(): Promise<void> {
  await send("DELETE", "/session").finally(() => sessionStorage.removeItem(TOKEN));
}

/** Fetch cannot tell how far an upload is. */
export function putFile(path: string, file: File, onProgress: (bytes: number) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", urlOf(`/inputs/${segments(path)}`));
    for (const header of Object.entries({ ...authorization(), "content-type": "application/octet-stream" }))
      request.setRequestHeader(...header);
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    request.onload = () => (request.status < 300 ? resolve() : reject(refusal(request.status, request.responseText)));
    request.onerror = () => reject(unreachable());
    request.send(file);
  });
}
