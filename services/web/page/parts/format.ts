export const count = (value: number): string => value.toLocaleString("en");

/** Rounded down, so that nothing uncertain reads as 100%. */
export const percent = (share: number): string => `${Math.floor(share * 100 + 1e-9)}%`;

export const sizeOf = (bytes: number): string =>
  bytes < 1e6 ? `${count(Math.ceil(bytes / 1e3))} kB` : `${count(Math.round(bytes / 1e5) / 10)} MB`;

/** In the reader's zone, and named, since a schedule may be in another. */
export const when = (time: string): string =>
  new Date(time).toLocaleString(undefined, {
    year: "numeric",
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    timeZoneName: "short",
  });
