"""The peer: the paper's estimators in dense NumPy, and the shapes that both sides are timed on.

x is (T, C); events are samples t with types y from 0; the window is lags 0 to L - 1.
"""
import numpy as np
import scipy.linalg as la
import scipy.optimize as opt
import scipy.sparse as sp
from scipy.signal import lfilter

PHI = 0.9
SHAPES = {  # channels, types, lags, events per type, mean gap
    "few": (60, 2, 360, 5, 900),
    "overlap": (60, 2, 360, 72, 150),
    "speller": (16, 2, 102, 864, 32),
    "long": (128, 5, 242, 400, 120),
}


def simulate(C, M, L, K, gap):
    rng = np.random.default_rng(0)
    t = L + np.cumsum((gap / 2 + rng.exponential(gap / 2, M * K)).astype(int))
    y = rng.permutation(np.repeat(np.arange(M), K))
    x = lfilter([np.sqrt(1 - PHI ** 2)], [1, -PHI], rng.standard_normal((t[-1] + 2 * L, C)), axis=0)
    u = np.arange(L) / L
    for m in range(M):
        wave = np.outer(np.exp(-((u - 0.5) / 0.15) ** 2) * np.sin(2 * np.pi * (3 + m) * u), np.hanning(C + 2)[1:-1])
        for s in t[y == m]:
            x[s:s + L] += 2 * wave
    return x, t, y, L


def design(T, t, y, L):
    rows, cols = t[:, None] + np.arange(L), y[:, None] * L + np.arange(L)
    inside = rows < T
    return sp.csr_matrix((np.ones(inside.sum()), (rows[inside], cols[inside])), (T, (y.max() + 1) * L))


class Problem:
    def __init__(self, x, t, y, L):
        self.x, self.t, self.y, self.L, self.M = x, t, y, L, y.max() + 1
        (self.T, self.C), self.P = x.shape, self.M * L
        self.D = design(self.T, t, y, L)
        self.A, self.B = (self.D.T @ self.D).toarray(), self.D.T @ x
        self.ols = la.solve(self.A, self.B, assume_a="pos")

    def gamma(self, h):
        return sum(c * np.eye(self.L - len(h) + 1, self.L, k) for k, c in enumerate(h))

    def penalty(self, h):
        g = self.gamma(h)
        return np.kron(np.eye(self.M), g.T @ g)

    def fit(self, h):
        return la.solve(self.A + self.penalty(h), self.B, assume_a="pos")

    def noise_gram(self):
        """D' Sigma D for AR(1) noise of variance 1."""
        L, table = self.L, PHI ** np.arange(self.T + self.L)
        reach = np.flatnonzero(table > 1e-16)[-1] + L
        lags, out = np.arange(1 - L, L), np.zeros((self.P, self.P))
        for m in range(self.M):
            for n in range(self.M):
                gaps = (self.t[self.y == m][:, None] - self.t[self.y == n]).ravel()
                gaps, count = np.unique(gaps[np.abs(gaps) <= reach], return_counts=True)
                line = count @ table[np.abs(gaps[:, None] + lags)]
                out[m * L:(m + 1) * L, n * L:(n + 1) * L] = la.toeplitz(line[L - 1:], line[L - 1::-1])
        return out

    def risk(self, h):
        """SURE as a share of the OLS energy."""
        inverse = la.inv(self.A + self.penalty(h))
        f = inverse @ self.B
        trace = np.sum(la.solve(self.A, self.noise_gram()) * inverse)
        return (np.sum(f * f) - 2 * np.sum(f * self.ols) + 2 * self.C * trace) / np.sum(self.ols ** 2)


def sure_kernel(x, t, y, L):
    """One start, the exact gradient and SciPy's default tolerance; returns the kernel and templates."""
    p = Problem(x, t, y, L)
    N = la.solve(p.A, p.noise_gram())
    N, scale, unit = p.C * (N + N.T) / 2, np.sum(p.ols ** 2), np.sqrt(np.trace(p.A) / p.P)
    basis = [p.gamma([1, 0, 1]), p.gamma([0, 1, 0])]

    def value(v):
        h = unit * np.array([v[0], v[1], v[0]])
        try:
            inverse = la.cho_solve(la.cho_factor(p.A + p.penalty(h)), np.eye(p.P))
        except la.LinAlgError:
            return np.inf, np.zeros(2)
        f = inverse @ p.B
        z = inverse @ (f - p.ols)
        dS = -(z @ f.T + f @ z.T) - 2 * inverse @ N @ inverse
        dG = 2 * unit * p.gamma(h) @ sum(dS[m * L:(m + 1) * L, m * L:(m + 1) * L] for m in range(p.M))
        risk = np.sum(f * f) - 2 * np.sum(f * p.ols) + 2 * np.sum(N * inverse)
        return risk / scale, np.array([np.sum(dG * b) for b in basis]) / scale

    v = opt.minimize(value, (1, -2.1), jac=True, method="BFGS", options={"gtol": 1e-5, "maxiter": 50}).x
    h = unit * np.array([v[0], v[1], v[0]])
    return h, p.fit(h)


def lambda_path(x, t, y, L):
    """GCV, Empirical Bayes and SURE(lambda) from one generalized eigendecomposition."""
    p = Problem(x, t, y, L)
    s, V = la.eigh(p.penalty([1, -2, 1]), p.A)
    null = 2 * p.M
    s[:null] = 0
    z = V.T @ p.B
    energy, rss = (z ** 2).sum(1), np.sum((x - p.D @ p.ols) ** 2)
    quad = (V.T @ V) * (z @ z.T)
    linear = 2 * p.C * np.einsum("ij,ij->j", V, p.noise_gram() @ la.solve(p.A, V)) - 2 * quad.sum(1)
    scores = {
        "gcv": lambda w: (rss + (1 - w) ** 2 @ energy) / (p.T - w.sum()) ** 2,
        "empirical-bayes": lambda w: (p.T - null) * np.log(rss + (1 - w) @ energy) - np.log(1 - w[null:]).sum(),
        "sure-lambda": lambda w: w @ quad @ w + linear @ w,
    }

    def weights(exponent):
        return 1 / (1 + 10 ** exponent * s)

    def fit(score):
        grid = np.linspace(-4, 12, 161)
        i = int(np.argmin([score(weights(g)) for g in grid]))
        bounds = grid[max(i - 1, 0)], grid[min(i + 1, 160)]
        best = opt.minimize_scalar(lambda g: score(weights(g)), bounds=bounds, method="bounded", options={"xatol": 1e-8})
        return V @ (weights(best.x)[:, None] * z)

    return {name: fit(score) for name, score in scores.items()}


def masked_fit(x, t, y, L, masked, period, h):
    """The Tikhonov fit with rows removed and cosine drift, to check the product's against."""
    T = len(x)
    keep = np.setdiff1d(np.arange(T), masked)
    D, x = design(T, t, y, L)[keep], x[keep]
    N = la.qr(np.cos(np.pi * np.outer(keep + 0.5, np.arange(1 + int(2 * T / period))) / T), mode="economic")[0]
    Z = D.T @ N
    g = sum(c * np.eye(L - len(h) + 1, L, k) for k, c in enumerate(h))
    return la.solve((D.T @ D).toarray() - Z @ Z.T + np.kron(np.eye(y.max() + 1), g.T @ g), D.T @ x - Z @ (N.T @ x))
