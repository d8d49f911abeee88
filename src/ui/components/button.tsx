import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'quiet' | 'link';
  icon?: LucideIcon;
  /** The name and tooltip of a button that shows only its icon. */
  label?: string;
}

export function Button({ variant, icon: Icon, label, className, children, ...rest }: ButtonProps): ReactNode {
  const classes = ['button', variant, children === undefined && 'icon-only', className].filter(Boolean).join(' ');
  return (
    <button type="button" className={classes} aria-label={label} title={label} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}
