import type { Route } from './http/route.ts';
import { searchSetupRoutes } from './searches-setup.ts';

export const searchRoutes: Route[] = [...searchSetupRoutes];
