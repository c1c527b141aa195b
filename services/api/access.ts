import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import { BlockList, isIP } from "node:net";
import type { FastifyRequest } from "fastify";
import { HttpError } from "./errors.js";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

const COOKIE = "ciccl_read";
const COOKIE_SECONDS = 12 * 3600;

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, "$1");
  return (
    address === "localhost" || (isIP(address) !== 0 && LOOPBACK.check(address, isIP(address) === 6 ? "ipv6" : "ipv4"))
  );
}

const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/** Keeps other web sites from reaching the server through a user's browser, by a form or by DNS rebinding. */
export function checkHostAndOrigin({ headers }: FastifyRequest, hosts: string[] | undefined): void {
  const host = urlOf(`http://${headers.host}`);
  if (hosts && !(host && (isLoopback(host.hostname) || hosts.includes(host.hostname))))
    throw new HttpError(
      403,
      "this server does not go by that host name. Behind a proxy, start it with --allow-host NAME.",
    );
  // On other addresses the token does this job, and a proxy may well rename the host.
  if (!hosts || headers.origin === undefined) return;
  const origin = urlOf(headers.origin);
  if (!origin || (origin.host !== host?.host && !hosts.includes(origin.hostname)))
    throw new HttpError(403, "requests from other web sites are refused. Use the server's own page.");
}

function isSame(given: string, wanted: string): boolean {
  const [a, b] = [given, wanted].map((text) => createHash("sha256").update(text).digest());
  return timingSafeEqual(a, b);
}

const pass = (token: string, expires: number): string =>
  `${expires}.${createHmac("sha256", token).update(`read until ${expires}`).digest("hex")}`;

/** Lets the page's links and event streams read, since they cannot send a header. It can change nothing. */
export function readingCookie(token: string | undefined): string {
  const value = token ? pass(token, Date.now() + COOKIE_SECONDS * 1000) : "";
  return `${COOKIE}=${value}; Max-Age=${token ? COOKIE_SECONDS : 0}; HttpOnly; SameSite=Strict`;
}

export function checkToken({ headers, method }: FastifyRequest, token: string): void {
  const bearer = /^Bearer +(.*)$/i.exec(headers.authorization ?? "")?.[1];
  if (bearer !== undefined && isSame(bearer, token)) return;
  const [, cookie, expires] = new RegExp(`(?:^|; *)${COOKIE}=((\\d+)\\.\\w+)`).exec(headers.cookie ?? "") ?? [];
  const isReading = bearer === undefined && (method === "GET" || method === "HEAD");
  if (isReading && Number(expires) > Date.now() && isSame(cookie, pass(token, Number(expires)))) return;
  throw new HttpError(
    401,
    `the token is ${bearer === undefined ? "missing" : "wrong"}. Send the server's CICCL_TOKEN as "Authorization: Bearer TOKEN".`,
  );
}
