import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./App";

export function showApp(): void {
  const root = document.getElementById("root");
  if (!root) throw new Error("The page has no element with the ID root.");
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
