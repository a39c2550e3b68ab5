import { Component, type ReactNode } from 'react'
import { Button } from '../design/button.tsx'
import { Notice } from '../design/notice.tsx'

interface State {
  readonly fault?: string
}

/** Keeps a fault in one part of the window from blanking the rest. */
export class FaultBoundary extends Component<
  { readonly children: ReactNode; readonly onRetry?: () => void },
  State
> {
  override state: State = {}

  static getDerivedStateFromError(error: unknown): State {
    return { fault: String(error) }
  }

  readonly #retry = (): void => {
    this.props.onRetry?.()
    this.setState({ fault: undefined })
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children
    return (
      <div className="panel-section">
        <Notice tone="error" actions={<Button onClick={this.#retry}>Try again</Button>}>
          Octopus could not draw this part. Your file and steps are safe. {this.state.fault}
        </Notice>
      </div>
    )
  }
}
