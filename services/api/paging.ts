import * as z from "zod";

export const pageQuery = z.object({
  limit: z.coerce.number().int().min(1).max(1000).default(50),
  after: z.string().optional().describe("the `next` of the page before"),
});
