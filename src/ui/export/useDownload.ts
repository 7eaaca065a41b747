import { useEffect, useRef, useState } from "react";
import { describeFailure } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { fileName } from "../../export/fileName";
import { useInputs } from "../../state/inputsStore";
import { download } from "../kit/download";

const MEDIA_TYPES: Record<string, string> = {
  pdf: "application/pdf",
  zip: "application/zip",
  csv: "text/csv;charset=utf-8",
  json: "application/json",
  geojson: "application/geo+json",
};

export interface FileJob {
  /** What the file is made from. */
  inputs: Inputs;
  /** An issued timetable stands whatever is edited. Any other file is dropped if the inputs change while it is made. */
  isIssued?: boolean;
  /** Such as "trips.csv". The incident and `about` are put before it. */
  file: string;
  about: string[];
  write(signal: AbortSignal): Promise<Uint8Array>;
}

export interface DownloadStatus {
  state: "working" | "saved" | "failed";
  message: string;
}

async function run({ inputs, isIssued, file, about, write }: FileJob, signal: AbortSignal): Promise<DownloadStatus> {
  const bytes = await write(signal);
  if (!isIssued && useInputs.getState().inputs !== inputs) {
    return { state: "failed", message: "The inputs changed while the file was being made, so it was not saved." };
  }
  const [stem, ending] = file.split(".");
  const name = fileName([inputs.incident.name, ...about, stem], ending);
  // A text type would make some browsers add ".txt" to a model's name.
  download(name, bytes, MEDIA_TYPES[ending] ?? "application/octet-stream");
  return { state: "saved", message: `Saved ${name}` };
}

/** Makes files and hands them to the browser. Unmounting cancels those not yet made. */
export function useDownload(): [status: DownloadStatus | null, start: (job: FileJob) => void] {
  const [status, setStatus] = useState<DownloadStatus | null>(null);
  const running = useRef(new Map<string, AbortController>());
  useEffect(() => {
    const jobs = running.current;
    return () => {
      for (const job of jobs.values()) job.abort();
    };
  }, []);

  const start = async (job: FileJob): Promise<void> => {
    const jobs = running.current;
    if (jobs.has(job.file)) return;
    const controller = new AbortController();
    jobs.set(job.file, controller);
    setStatus({ state: "working", message: `Making ${job.file}…` });
    const outcome = await run(job, controller.signal).catch(
      (error): DownloadStatus => ({
        state: "failed",
        message: describeFailure(error, "The file could not be made, so try again."),
      }),
    );
    jobs.delete(job.file);
    const [next] = jobs.keys();
    setStatus(next && outcome.state === "saved" ? { state: "working", message: `Making ${next}…` } : outcome);
  };
  return [status, start];
}
