import { randomUUID } from "node:crypto";
import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

function isHeld(lock: string): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(Number(readFileSync(lock, "utf8")) || Number.NaN, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function tryLock(lock: string): boolean {
  // A link appears whole or not at all, so the lock never exists without its owner's id.
  const claim = `${lock}.${randomUUID()}`;
  writeFileSync(claim, String(process.pid));
  try {
    linkSync(claim, lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    return false;
  } finally {
    rmSync(claim);
  }
}

/** Runs `work` while no other build writes to the folder. A killed build's lock is taken over. */
export async function withLock<T>(folder: string, work: () => T | Promise<T>): Promise<T> {
  const lock = join(folder, "lock");
  mkdirSync(folder, { recursive: true });
  while (!tryLock(lock)) {
    if (isHeld(lock)) await setTimeout(50);
    else rmSync(lock, { force: true });
  }
  try {
    return await work();
  } finally {
    rmSync(lock, { force: true });
  }
}
