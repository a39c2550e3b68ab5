import type { LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import './button.css'

interface ButtonProps extends ComponentProps<'button'> {
  readonly variant?: 'primary' | 'outline' | 'quiet' | 'link'
  readonly icon?: LucideIcon
}

export function Button({
  variant = 'outline',
  icon: Icon,
  className = '',
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button button-${variant} ${className}`} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  )
}

interface IconButtonProps extends ComponentProps<'button'> {
  readonly icon: LucideIcon
  /** The accessible name, and the tooltip unless `title` is given. */
  readonly label: string
  readonly small?: boolean
}

export function IconButton({ label, small, className = '', ...rest }: IconButtonProps): ReactNode {
  const classes = `button-icon ${small ? 'button-small' : ''} ${className}`
  return <Button variant="quiet" className={classes} aria-label={label} title={label} {...rest} />
}
