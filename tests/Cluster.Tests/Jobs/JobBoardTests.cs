namespace Gathering.Cluster.Tests;

public sealed class JobBoardTests
{
    [Fact]
    public async Task Each_job_has_the_answer_of_a_worker_that_was_not_lost_whoever_comes_and_goes()
    {
        var lateAnswers = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var (sent, lost) = (new List<(int Worker, Job Job)>(), new HashSet<int>());
            var board = new JobBoard<int>((worker, job) => sent.Add((worker, job)));
            var answers = Enumerable.Range(0, 30).Select(job => board.PlayAsync($"job {job}")).ToList();
            for (var joined = 0; !answers.TrueForAll(answer => answer.IsCompleted);)
            {
                var choice = random.Next(8);
                if (choice == 0 || sent.Count == 0)
                {
                    board.Employ(joined++, jobs: 2);
                }
                else if (choice == 1 && lost.Count < JobBoard<int>.MostLosses - 1)
                {
                    var worker = random.Next(joined);
                    lost.Add(worker);
                    board.Lose(worker, "it was killed");
                }
                else
                {
                    var (worker, job) = sent[random.Next(sent.Count)];
                    sent.Remove((worker, job));
                    lateAnswers += lost.Contains(worker) ? 1 : 0;
                    board.Answer(worker, new JobAnswer(job.Number, lost.Contains(worker) ? "late" : job.Text));
                    board.Answer(worker, new JobAnswer(job.Number, "repeated"));
                }

                Assert.All(sent.CountBy(each => each.Worker), load => Assert.InRange(load.Value, 1, 2));
            }

            Assert.Equal(Enumerable.Range(0, 30).Select(job => $"job {job}"), await Task.WhenAll(answers));
        }

        Assert.True(lateAnswers > 100);
    }

    [Fact]
    public async Task A_job_that_ends_every_worker_fails_the_study()
    {
        var board = new JobBoard<int>((_, _) => { });
        var answer = board.PlayAsync("deadly");
        for (var worker = 0; worker < JobBoard<int>.MostLosses; worker++)
        {
            Assert.False(answer.IsCompleted);
            board.Employ(worker, jobs: 1);
            board.Lose(worker, $"worker {worker} has ended");
        }

        Assert.StartsWith("worker 4 has ended; ", (await Assert.ThrowsAsync<RunFailedException>(() => answer)).Message);
        await Assert.ThrowsAsync<RunFailedException>(() => board.WaitForRoomAsync(CancellationToken.None));
    }
}
