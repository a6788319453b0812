using System.Runtime.ExceptionServices;

namespace ScenarioHub.Optimization.Search;

/// <summary>
/// The threads that a run is given. The caller's thread is one of them, so with one worker everything happens on it, in
/// order. If a job throws, the others are called off and the caller gets the exception.
/// </summary>
internal sealed class Workers(int count)
{
    private const int StackBytes = 16 << 20;

    public static Workers One { get; } = new(1);

    public int Count { get; } = Math.Max(1, count);

    /// <summary>For a job that runs beside others: what is left once they have theirs, and at least one.</summary>
    public Workers Less(int taken) => new(Count - taken);

    public Workers AtMost(int most) => new(Math.Min(Count, most));

    /// <summary>
    /// Runs different jobs side by side. With too few workers the jobs take turns in order, each with its share of the time
    /// that is left, so no job may wait for a later one.
    /// </summary>
    public void Run(Budget budget, params Action<Budget>[] jobs)
    {
        var next = -1;
        AtMost(jobs.Length).OnEach(budget, (_, time) =>
        {
            for (var job = Interlocked.Increment(ref next); job < jobs.Length; job = Interlocked.Increment(ref next))
            {
                var turnsLeft = Math.Ceiling((jobs.Length - job) / (double)Count);
                jobs[job](time.Share(1 / turnsLeft));
            }
        });
    }

    /// <summary>Runs one job on every worker, which it knows by its number from 0.</summary>
    public void OnEach(Budget budget, Action<int, Budget> job)
    {
        ExceptionDispatchInfo? failure = null;
        var time = budget.Until(() => Volatile.Read(ref failure) is not null);
        void Work(int worker)
        {
            try
            {
                job(worker, time);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        // A job blocks for seconds, so it gets a thread of its own and not the pool's.
        var threads = Enumerable.Range(1, Count - 1)
            .Select(worker => new Thread(() => Work(worker), StackBytes) { IsBackground = true, Name = "Search" })
            .ToList();
        threads.ForEach(thread => thread.Start());
        Work(0);
        threads.ForEach(thread => thread.Join());
        failure?.Throw();
    }

    /// <summary>
    /// Works through long tasks until the budget is spent. An item is asked for only when a worker is free, so the sequence
    /// may depend on the results so far.
    /// </summary>
    public void ForEach<T>(Budget budget, IEnumerable<T> items, Action<T, Budget> work)
    {
        using var queue = items.GetEnumerator();
        var gate = new Lock();
        OnEach(budget, (_, time) =>
        {
            while (!time.IsSpent)
            {
                T item;
                lock (gate)
                {
                    if (!queue.MoveNext())
                    {
                        return;
                    }

                    item = queue.Current;
                }

                work(item, time);
            }
        });
    }

    /// <summary>
    /// A loop of short steps, such as a relaxation's subproblems. The body gets its worker's number, then the index.
    /// </summary>
    public void For(int length, Action<int, int> body)
    {
        var next = -1;
        void Work(int worker)
        {
            for (var index = Interlocked.Increment(ref next); index < length; index = Interlocked.Increment(ref next))
            {
                body(worker, index);
            }
        }

        if (Count == 1)
        {
            Work(0);
            return;
        }

        try
        {
            Parallel.For(0, Count, Work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
