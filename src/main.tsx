import './ui/theme/theme.css';
import './ui/components/components.css';
import { createRoot } from 'react-dom/client';
import { App } from './ui/app/app.tsx';

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
