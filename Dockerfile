# One image for the web server, the worker and the scheduler. See docs/docker.md.
FROM python:3.11-slim-bookworm AS building

RUN python -m venv /opt/coatledger
WORKDIR /source
# Apart from the code, so that a change of code does not install them all again.
COPY requirements.txt .
RUN /opt/coatledger/bin/pip install --no-cache-dir --requirement requirements.txt
COPY . .
RUN /opt/coatledger/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm

# The number is fixed, since a folder that machines share knows its owner by it.
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /data coatledger \
    && install --directory --owner=coatledger --group=coatledger --mode=700 /data
COPY --from=building /opt/coatledger /opt/coatledger
ENV PATH=/opt/coatledger/bin:$PATH COATLEDGER_HOME=/data PYTHONUNBUFFERED=1
USER coatledger
WORKDIR /data
EXPOSE 8000
CMD ["coatledger", "service", "web", "--host", "0.0.0.0", "--port", "8000"]
