import { type ReactNode, useEffect } from "react";
import { Changes } from "./change/changes.js";
import { signOut, token } from "./data/api.js";
import { shorten } from "./data/format.js";
import { useAnswer } from "./data/hooks.js";
import { createStore, useStore } from "./data/store.js";
import { Icon, type IconName } from "./parts/icon.js";
import { Badge } from "./parts/notices.js";
import { MemberJob } from "./people/member-job.js";
import { Admissions } from "./views/admissions.js";
import { Bans } from "./views/bans.js";
import { Health } from "./views/health.js";
import { Import } from "./views/import.js";
import { Overview } from "./views/overview.js";
import { People } from "./views/people.js";
import { SignIn } from "./views/sign-in.js";

interface View {
  name: string;
  icon: IconName;
  Content(): ReactNode;
}

const FIRST: View = { name: "Overview", icon: "chart", Content: Overview };
const VIEWS: View[] = [
  FIRST,
  { name: "Admissions", icon: "shield", Content: Admissions },
  { name: "Bans", icon: "ban", Content: Bans },
  { name: "People", icon: "people", Content: People },
  { name: "Import", icon: "upload", Content: Import },
  { name: "Health", icon: "pulse", Content: Health },
];

const linkTo = ({ name }: View): string => `#${name.toLowerCase()}`;

const hash = createStore(location.hash);
addEventListener("hashchange", () => hash.set(location.hash));

export function App(): ReactNode {
  return useStore(token) ? <Shell /> : <SignIn />;
}

function Shell(): ReactNode {
  const link = useStore(hash);
  const view = VIEWS.find((each) => linkTo(each) === link) ?? FIRST;
  const { answer: deployment } = useAnswer("deployment", {});
  useEffect(() => {
    document.title = `${view.name} · Veilgate admin`;
  }, [view]);
  return (
    <div className="shell">
      <header className="side">
        <p className="brand">
          <img src="/icon.svg" alt="" />
          Veilgate <span>admin</span>
        </p>
        <nav aria-label="Views">
          {VIEWS.map((each) => (
            <a key={each.name} href={linkTo(each)} aria-current={each === view ? "page" : undefined}>
              <Icon name={each.icon} />
              {each.name}
            </a>
          ))}
        </nav>
        <div className="place">
          {deployment && (
            <>
              <Badge tone={deployment.network ? "good" : "warn"}>{deployment.network ?? "Local stack"}</Badge>
              <small>Chain {deployment.chainId}</small>
              <small>Gate {shorten(deployment.gate)}</small>
            </>
          )}
          <button type="button" className="small" onClick={signOut}>
            Sign out
          </button>
        </div>
      </header>
      <main>
        <view.Content />
      </main>
      <Changes />
      <MemberJob />
    </div>
  );
}
