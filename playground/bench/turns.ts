export type Sample = () => Promise<number>

/** Takes one sample of each in every round. Each round starts with another of them, so that drift hits all alike. */
export async function sampleRounds(samplers: Sample[], rounds: number, firstRound = 0): Promise<number[][]> {
  const samples = samplers.map((): number[] => [])
  const turns = samplers.map((sample, index) => async () => samples[index]?.push(await sample()))
  for (let round = firstRound; round < firstRound + rounds; round++) {
    const first = round % turns.length
    for (const turn of [...turns.slice(first), ...turns.slice(0, first)]) await turn()
  }
  return samples
}
