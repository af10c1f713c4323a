namespace Marked.Compat.Estimation.Expressions;

/// <summary>A kernel, and where its inputs start among the outputs of the tape that feeds it.</summary>
internal readonly record struct PlacedKernel(AnimalKernel Kernel, int Start)
{
    public Range Inputs => Start..(Start + Kernel.Program.Inputs.Length);

    /// <summary>Places kernels one after another from <paramref name="start"/> on.</summary>
    public static PlacedKernel[] InOrder(AnimalKernel[] kernels, int start)
    {
        var placed = new PlacedKernel[kernels.Length];
        for (var i = 0; i < kernels.Length; i++)
        {
            placed[i] = new PlacedKernel(kernels[i], start);
            start += kernels[i].Program.Inputs.Length;
        }

        return placed;
    }
}
