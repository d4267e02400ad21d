import type { Routine, Step } from './flow.js'

/** The most states that may reach one step. With it, following a routine takes time linear in the routine's size. */
export const MAX_STATES = 32

export interface Follower<State> {
  /** Equal for states that need not both be followed. */
  keyOf(state: State): unknown
  /** The states that a step may leave. */
  step(step: Exclude<Step, { kind: 'join' }>, state: State): State[]
  /** What stands for all the states that reach a step once it has had its most. */
  overflow: State
}

/** Takes a state along every path of a routine, and gives the states at its end. */
export function follow<State>({ start, end }: Routine, first: State, follower: Follower<State>): State[] {
  const seen = new Map<Step, Map<unknown, State>>()
  const pending: [Step, State][] = [[start, first]]

  /** The state to go on with, unless the step has had it. */
  function admit(step: Step, state: State): State | undefined {
    const states = seen.get(step) ?? new Map<unknown, State>()
    seen.set(step, states)
    const key = follower.keyOf(state)
    if (states.has(key)) return undefined
    if (states.size >= MAX_STATES && state !== follower.overflow) return admit(step, follower.overflow)
    states.set(key, state)
    return state
  }

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [step, state] = next
    const left = step.kind === 'join' ? [state] : follower.step(step, state)
    for (const each of left) {
      // A step that leaves several states would multiply them, were they not also counted.
      const admitted = step.kind === 'join' || left.length > 1 ? admit(step, each) : each
      if (admitted !== undefined) for (const following of step.next) pending.push([following, admitted])
    }
  }
  return [...(seen.get(end)?.values() ?? [])]
}
