/** The lists that inform a clean-up without being cleaned. */
export const SIDE_ROLES = ["background", "foreign", "keep", "knownErrors", "dictionary", "corrected"] as const;
export type SideRole = (typeof SIDE_ROLES)[number];
export type Role = "input" | SideRole;
