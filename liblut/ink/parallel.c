#include "ink/parallel.h"

#include <pthread.h>
#include <stdbool.h>
#include <unistd.h>

#define MAX_THREADS 16

struct share {
    parallel_fn *work;
    void *context;
    size_t first;
    size_t end;
    pthread_t thread;
    bool has_thread;
};

static void *do_share(void *argument)
{
    const struct share *share = argument;

    share->work(share->first, share->end, share->context);
    return NULL;
}

static size_t count_threads(size_t worthwhile)
{
    long cores = worthwhile > 1 ? sysconf(_SC_NPROCESSORS_ONLN) : 1;

    if (cores <= 1)
        return 1;
    if (cores > MAX_THREADS)
        cores = MAX_THREADS;
    return worthwhile < (size_t)cores ? worthwhile : (size_t)cores;
}

void parallel_for(size_t count, size_t grain, parallel_fn *work, void *context)
{
    struct share shares[MAX_THREADS];
    size_t threads = count_threads(count / grain);

    for (size_t i = 0; i < threads; i++) {
        struct share *share = &shares[i];

        *share = (struct share){work, context, count * i / threads, count * (i + 1) / threads};
        share->has_thread = i > 0 && pthread_create(&share->thread, NULL, do_share, share) == 0;
    }
    for (size_t i = 0; i < threads; i++) {
        if (shares[i].has_thread)
            pthread_join(shares[i].thread, NULL);
        else
            do_share(&shares[i]);
    }
}
