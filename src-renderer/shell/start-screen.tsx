import { FileSpreadsheet, FlaskConical, FolderOpen, Folders } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../design/button.tsx'
import { request } from '../host/request.ts'
import { useApp } from '../state/app.ts'
import { runCommand } from './commands.ts'
import { Logo } from './logo.tsx'
import './start-screen.css'

export function StartScreen(): ReactNode {
  const recent = useApp((state) => state.recent)
  return (
    <main className="start">
      <div className="start-content">
        <div className="start-zone">
          <Logo size={52} />
          <h1>Drop a file to explore it</h1>
          <p className="muted">
            CSV, TSV, JSON, Excel, Parquet or Arrow, with millions of rows.
            <br />
            Drop a folder to make one table of its files, or paste a table.
            <br />
            Octopus never changes your file.
          </p>
          <div className="row">
            <Button variant="primary" icon={FolderOpen} onClick={() => runCommand('open')}>
              Open a file…
            </Button>
            <Button icon={Folders} onClick={() => runCommand('open-folder')}>
              Open a folder…
            </Button>
            <Button icon={FlaskConical} onClick={() => runCommand('open-sample')}>
              Try a generated sample
            </Button>
          </div>
          <Button
            variant="link"
            className="start-connect"
            onClick={() => runCommand('connect-trino')}
          >
            Connect to Trino…
          </Button>
        </div>
        {recent.length > 0 && (
          <section aria-label="Recent files">
            <div className="start-recent-header row">
              <h2 className="eyebrow grow">Recent files</h2>
              <Button variant="link" onClick={() => request('clearRecent', {})}>
                Clear list
              </Button>
            </div>
            <ul>
              {recent.map(({ id, name, folder }) => (
                <li key={id}>
                  <button
                    type="button"
                    className="start-recent"
                    onClick={() => request('openRecent', { recentId: id })}
                  >
                    <FileSpreadsheet />
                    <strong className="truncate">{name}</strong>
                    <span className="grow truncate">{folder}</span>
                  </button>
                </li>
              ))}
            </ul>
          </section>
        )}
      </div>
    </main>
  )
}
