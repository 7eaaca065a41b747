import { LRUCache } from "lru-cache";
import type { Network } from "../problem/network";
import type { WarmStart } from "../scenario/task";
import type { Findings } from "./findings";

/** The findings of one subproblem, by set of open areas. */
export type Dossier = Map<string, Findings>;

/** The staging of an earlier plan, tried first because an edit seldom changes it much. */
export interface Hint {
  open: number[];
  allocation: number[];
}

const MEGABYTE = 2 ** 20;

/** What is remembered between solves over one road network, within a fixed size. */
export class Memory {
  hint: Hint | null = null;
  /** By subproblem alone: an old basis is a good start even after T_max or a cost has changed. */
  readonly warmStarts = new LRUCache<string, WarmStart>({
    maxSize: 32 * MEGABYTE,
    sizeCalculation: (warm, key) => 1000 + warm.columns.byteLength + warm.tightRows.byteLength + key.length,
  });
  private readonly studies = new LRUCache<string, Map<string, Dossier>>({
    max: 12,
    maxSize: 96 * MEGABYTE,
    sizeCalculation(study, key) {
      let bytes = key.length;
      for (const dossier of study.values()) for (const findings of dossier.values()) bytes += findings.bytes;
      return bytes;
    },
  });

  constructor(readonly network: Network) {}

  /** Lends out the dossiers for one set of rules, and measures them again when they come back. */
  async withStudy<Result>(key: string, use: (study: Map<string, Dossier>) => Promise<Result>): Promise<Result> {
    const study = this.studies.get(key) ?? new Map<string, Dossier>();
    this.studies.delete(key);
    try {
      return await use(study);
    } finally {
      this.studies.set(key, study);
    }
  }
}
