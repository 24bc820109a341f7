import { keepPreviousData, queryOptions, skipToken, useQuery, useSuspenseQuery } from '@tanstack/react-query';

import { call, type CommandName, queries, type Refused, type Reply, type Request } from './call';

export function reading<Name extends CommandName>(name: Name, request: Request<Name> | undefined) {
  return queryOptions<Reply<Name>, Refused>({
    queryKey: [name, request],
    queryFn: request === undefined ? skipToken : ({ signal }) => call(name, request, signal),
  });
}

/**
 * A command's reply, kept up to date. Without a request it waits. With `keepPrevious` the last
 * reply stays on show while the next is on its way.
 */
export function useReply<Name extends CommandName>(
  name: Name,
  request: Request<Name> | undefined,
  { keepPrevious = false } = {},
) {
  return useQuery({
    ...reading(name, request),
    ...(keepPrevious && request !== undefined && { placeholderData: keepPreviousData }),
  });
}

/** As `useReply`, for a quick command that a screen cannot do without. The screen is not shown until it has come. */
export function useAwaitedReply<Name extends CommandName>(name: Name, request: Request<Name>): Reply<Name> {
  return useSuspenseQuery({ queryKey: [name, request], queryFn: () => call(name, request) }).data;
}

/** What a new figure starts from, and what an empty setting stands for. */
export const useDefaults = () => useAwaitedReply('defaults', {});

/** A command's reply, once, from the cache if it is fresh there. */
export function read<Name extends CommandName>(name: Name, request: Request<Name>): Promise<Reply<Name>> {
  return queries.fetchQuery(reading(name, request));
}

/** Resolves when the replies of one command that are on show are up to date. */
export function refreshed(name: CommandName): Promise<void> {
  return queries.refetchQueries({ queryKey: [name], type: 'active', stale: true }, { cancelRefetch: false });
}
