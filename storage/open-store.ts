import { FolderStore } from "./folder-store.js";
import type { ObjectStore } from "./object-store.js";
import { isS3 } from "./paths.js";

export { isS3 };

/** S3 stores are kept, since each holds a pool of connections. */
const s3Stores = new Map<string, ObjectStore>();

export async function openStore(location: string): Promise<ObjectStore> {
  if (!isS3(location)) return new FolderStore(location);
  // Loaded on demand: local runs do not pay for the SDK.
  const { S3Store } = await import("./s3-store.js");
  const store = s3Stores.get(location) ?? new S3Store(location);
  s3Stores.set(location, store);
  return store;
}
