import { type ReactElement, useMemo, useState } from "react";
import { indexOf } from "../../analysis/operation/timetableIndex";
import { teamOf } from "../../domain/missions";
import type { Timetabled } from "../../domain/operationRecord";
import { formatLocalTime } from "../../domain/timetableClock";
import type { Readers } from "../../export/pdf/printouts/writePrintouts";
import { fromRecord, hospitalsOf, printoutSource } from "../../export/printouts/printouts";
import { type InForce, useAnswering, useInForce } from "../../state/operation/inForce";
import { presentTime, useRecord } from "../../state/operation/record";
import { exportPrintouts } from "../../worker/exportClient";
import type { PrintoutFile } from "../../worker/exportFiles";
import { Button } from "../kit/Button";
import { Notice } from "../kit/Notice";
import { SelectField } from "../kit/SelectField";
import type { FileJob } from "./useDownload";

const MANY_RUNS = 800;

interface Choice {
  value: string;
  label: string;
  readers: Readers;
}

function choicesOf(timetabled: Timetabled | null): Choice[] {
  const everybody: Choice = { value: "everybody", label: "Everybody", readers: "everybody" };
  if (!timetabled) return [everybody];
  const { senders, receivers } = hospitalsOf(timetabled);
  const { nameOf } = indexOf(timetabled);
  const hospital = (role: string, site: string): Choice => ({
    value: `${role} ${site}`,
    label: `${nameOf(site)} (${role})`,
    readers: { site },
  });
  const { compare } = new Intl.Collator("en-US", { numeric: true });
  const teams = [...new Set(timetabled.timetable.vehicles.map(teamOf))].sort(compare);
  return [
    everybody,
    { value: "command", label: "The command post", readers: "command" },
    ...(teams.length > 0 ? [{ value: "teams", label: "Every team", readers: "teams" } as const] : []),
    ...senders.map((site) => hospital("sends", site)),
    ...receivers.map((site) => hospital("receives", site)),
    ...teams.map((team) => ({ value: `team ${team}`, label: team, readers: { team } })),
  ];
}

function describePages(readers: Readers): string {
  if (readers === "everybody")
    return "The order and the resource request, a page of missions for each team, site and receiver, and manifests to fill in by hand.";
  if (readers === "command") return "The order, who is left behind, all missions, the request and what is assumed.";
  if (typeof readers === "object" && "site" in readers)
    return "Whom it sends or receives, and when. A site that sends also gets a manifest to fill in by hand.";
  return "A page of missions for each team chosen, with addresses, roads and each vehicle's runs.";
}

function Edition({ issue, state, problem, isEarlier }: InForce & { isEarlier: boolean }): ReactElement {
  if (isEarlier) return <Notice tone="warning">This issue is no longer in force. Print it only for the record.</Notice>;
  if (issue) return <p>These are the printouts of issue {issue.number}. Later edits are not in them.</p>;
  if (state === "final") return <Notice>The timetable is not issued, so every page is marked as a draft.</Notice>;
  return <Notice tone={problem ? "warning" : undefined}>{problem ?? "Making the timetable…"}</Notice>;
}

/** The printouts of the timetable in force, or of an earlier issue. They are off while a draft is out of date or still improving. */
export default function PrintoutFiles({ start }: { start: (job: FileJob) => void }): ReactElement {
  const inForce = useInForce();
  const { state } = inForce;
  const { unplanned } = useAnswering();
  const record = useRecord((store) => store.record);
  const [earlierId, setEarlierId] = useState<string | null>(null);
  const earlier = record.issues.slice(0, -1).find(({ id }) => id === earlierId);
  const issue = earlier ?? record.issues.at(-1) ?? null;
  const timetabled = issue ?? inForce.timetabled;
  const issues = record.issues.toReversed().map(({ id, number, at, inputs }, place) => ({
    value: id,
    label: `Issue ${number}, ${formatLocalTime(at, inputs.incident.timeZone)}${place === 0 ? " (in force)" : ""}`,
  }));
  const choices = useMemo(() => choicesOf(timetabled), [timetabled]);
  const [picked, setPicked] = useState("everybody");
  const { value, readers } = choices.find((choice) => choice.value === picked) ?? choices[0];
  const isLong = readers === "everybody" && timetabled !== null && indexOf(timetabled).runs.length > MANY_RUNS;
  const isReady = state === "issued" || state === "final";

  const save = (file: PrintoutFile): void => {
    if (!timetabled) return;
    const edition = {
      issue: issue && { number: issue.number, at: issue.at },
      isExercise: record.exerciseTime !== null,
      preparedAt: new Date(presentTime()),
      ...(issue && fromRecord(record, issue)),
      ...(!earlier && { unplanned }),
    };
    const group = file === "timetable.pdf" && readers !== "everybody" ? value.replace(/^team /, "") : "";
    const whose = typeof readers === "object" && "site" in readers ? indexOf(timetabled).nameOf(readers.site) : group;
    start({
      inputs: timetabled.inputs,
      isIssued: issue !== null,
      file,
      about: file.startsWith("log") ? [] : [issue ? `issue ${issue.number}` : "draft", whose],
      write: (signal) => exportPrintouts(file, printoutSource(timetabled, edition), readers, signal),
    });
  };
  return (
    <>
      <Edition {...inForce} isEarlier={earlier !== undefined} />
      {issue && issues.length > 1 && (
        <SelectField label="Issue" value={issue.id} options={issues} onChange={setEarlierId} />
      )}
      <SelectField label="Pages for" value={value} options={choices} onChange={setPicked} />
      <p className="hint">
        {describePages(readers)}
        {isLong && " The whole set has hundreds of pages, and can take a minute to make."}
      </p>
      <div className="row">
        <Button variant="primary" disabled={!isReady} onClick={() => save("timetable.pdf")}>
          Printouts (PDF)
        </Button>
        <Button disabled={!isReady} onClick={() => save("timetable.zip")}>
          Their tables (CSV, zip)
        </Button>
      </div>
      {issue && !earlier && (
        <div className="row">
          <Button onClick={() => save("log.pdf")}>Activity log (PDF)</Button>
          <Button onClick={() => save("log.csv")}>Log (CSV)</Button>
        </div>
      )}
    </>
  );
}
