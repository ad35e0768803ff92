import "@veilgate/react/styles.css";
import "./page.css";
import { toProblem, VeilgateProvider } from "@veilgate/react";
import { type ReactNode, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.js";
import { loadSettings } from "./settings.js";

async function loadPage(): Promise<ReactNode> {
  try {
    const settings = await loadSettings();
    return (
      <VeilgateProvider deployment={settings.deployment}>
        <App settings={settings} />
      </VeilgateProvider>
    );
  } catch (error) {
    return <p role="alert">{toProblem(error).message}</p>;
  }
}

const page = await loadPage();
createRoot(document.getElementById("app") as HTMLElement).render(<StrictMode>{page}</StrictMode>);
