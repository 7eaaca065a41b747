import { Tabs } from "radix-ui";
import type { ComponentType, ReactElement } from "react";
import { create } from "zustand";
import { BusPanel } from "./BusPanel";
import { ComparePanel } from "./ComparePanel";
import { FleetPanel } from "./FleetPanel";
import { ForecastValuePanel } from "./ForecastValuePanel";
import { RiskPanel } from "./RiskPanel";
import { TablePanel } from "./TablePanel";
import { TimePanel } from "./TimePanel";
import { TMaxPanel } from "./TMaxPanel";
import { WaitingPanel } from "./WaitingPanel";
import { WrongForecastPanel } from "./WrongForecastPanel";
import "./whatif.css";

const QUESTIONS: [string, string, ComponentType][] = [
  ["compare", "Compare plans", ComparePanel],
  ["table", "Table of costs", TablePanel],
  ["buses", "More AmBuses?", BusPanel],
  ["trips", "Shorter trips?", TMaxPanel],
  ["risk", "How bad?", RiskPanel],
  ["wrong", "Wrong forecast?", WrongForecastPanel],
  ["worth", "Better forecast?", ForecastValuePanel],
  ["fleet", "Smallest fleet?", FleetPanel],
  ["time", "Finish sooner?", TimePanel],
  ["wait", "Wait six hours?", WaitingPanel],
];

const useQuestion = create<string>()(() => QUESTIONS[0][0]);

export default function WhatIf(): ReactElement {
  return (
    // Showing a question starts its study, so the arrow keys only move between them, and Enter opens one.
    <Tabs.Root
      className="whatif"
      orientation="vertical"
      activationMode="manual"
      value={useQuestion()}
      onValueChange={(id) => useQuestion.setState(id, true)}
    >
      <Tabs.List className="whatif-questions" aria-label="What-if questions">
        {QUESTIONS.map(([id, label]) => (
          <Tabs.Trigger key={id} value={id}>
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {QUESTIONS.map(([id, , Panel]) => (
        <Tabs.Content key={id} value={id}>
          <Panel />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
