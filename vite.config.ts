import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the site be served from any sub-path.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: { outDir: process.env.HIGHGROUND_SITE ?? "dist/site", emptyOutDir: true, target: "es2022" },
});
